import { orError, RuleError } from "../../base/errors.ts";
import { JOBS } from "./jobs.ts";

addEventListener("message", ({ data: { name, input } }: MessageEvent<{ name: keyof typeof JOBS; input: never }>) => {
  const value = orError(() => JOBS[name](input));
  postMessage(value instanceof RuleError ? { failure: { code: value.code, message: value.message } } : { value });
});
