import { spawn } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { expect, it, onTestFinished, vi } from "vitest";
import { cleanEnv } from "../../src/cli/testing/process.ts";

it("npm start serves the editor, and the API behind its token", async () => {
  // In a group of its own, since npm does not pass a signal on to Vite.
  const child = spawn("npm", ["start", "--", "--host", "127.0.0.1", "--port", "5391"], {
    detached: true,
    env: { ...cleanEnv(), DAYPART_TOKEN: "s3cret" },
  });
  onTestFinished(() => void process.kill(-Number(child.pid)));
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  // Vite moves on to a free port.
  const address = (): string | undefined => /http:\S+\//.exec(stripVTControlCharacters(log))?.[0];
  await vi.waitFor(() => expect(address(), log).toBeDefined(), 60_000);

  expect(await (await fetch(`${address()}`)).text()).toContain("/@vite/client");
  const evaluate = (Authorization: string, length = 0) =>
    fetch(`${address()}api/v3/predicate/evaluate/`, {
      method: "POST",
      headers: { Authorization },
      body: JSON.stringify({ predicate: "$TIME = 09:00", timestamp: 0, timezone: "Asia/Tokyo" }).padEnd(length),
    });
  expect((await evaluate("")).status).toBe(401);
  expect(await (await evaluate("Token s3cret")).json()).toMatchObject({ result: true });
  // A body this long needs a worker thread.
  expect(await (await evaluate("Token s3cret", 1_000_000)).json()).toMatchObject({ result: true });
});
