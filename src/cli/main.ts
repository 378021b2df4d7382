#!/usr/bin/env node
import { reasonOf } from "./files.ts";
import { print } from "./output.ts";
import { EXIT } from "./result.ts";
import { faultText, runDaypart } from "./run.ts";

// A reader such as `head` may leave early, which is no failure. A full disk is one.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  process.exitCode = EXIT.failure;
  console.error(`error: Cannot write the output: ${reasonOf(error)}.`);
});
process.stderr.on("error", () => undefined);

const { code, stdout, stderr } = await runDaypart(process.argv.slice(2));
process.exitCode = code;
process.stderr.write(stderr);
await print(stdout, process.stdout).catch((error: unknown) => {
  process.exitCode = EXIT.failure;
  console.error(faultText(error));
});
