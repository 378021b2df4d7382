import { answerOf } from "./answer.ts";
import * as tasks from "./tasks.ts";

export interface Request {
  id: number;
  name: keyof typeof tasks;
  input: never;
  options: never;
}

const byName = { ...tasks };

addEventListener("message", ({ data: { id, name, input, options } }: MessageEvent<Request>) => {
  try {
    postMessage({ id, answer: answerOf<unknown>(input, () => byName[name](input, options)) });
  } catch (error) {
    postMessage({
      id,
      answer: { failure: { code: "crash", message: `Something went wrong: ${error}`, diagnostics: [] } },
    });
  }
});
