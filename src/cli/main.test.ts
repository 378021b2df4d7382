// What only a real process shows: its streams and its exit code.
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, it } from "vitest";
import { spawnDaypart, start } from "./testing/process.ts";

it.each([
  ["TRUE", { code: 0, stdout: "true\n", stderr: "" }],
  ["FALSE", { code: 1, stdout: "false\n", stderr: "" }],
  ["$TIME >", { code: 2, stdout: "", stderr: expect.stringContaining("missing-value") }],
])("reads %s from a pipe, and ends with its code", async (input, ending) => {
  expect(await spawnDaypart(["eval"], { input })).toMatchObject(ending);
});

it("ends quietly when its reader leaves", async () => {
  const child = start(["hours", "$TIME % 2m < 1m"]);
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [0, null]]);
});
