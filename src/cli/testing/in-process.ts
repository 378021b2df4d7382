import { PassThrough, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { vi } from "vitest";
import { print } from "../output.ts";
import { runDaypart } from "../run.ts";
import { isSetting } from "./surroundings.ts";

interface Options {
  cwd?: string;
  env?: Record<string, string>;
  input?: string | Uint8Array;
}

/** Runs the command within the test's own process. It borrows that process's folder and input, so runs cannot overlap. */
export async function daypart(args: string[], { cwd, env = {}, input = "" }: Options = {}) {
  const home = process.cwd();
  const stdin = vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(input)]) as never);
  for (const name of Object.keys(process.env).filter(isSetting)) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  process.chdir(cwd ?? home);
  try {
    const { code, stdout, stderr } = await runDaypart(args);
    const pipe = new PassThrough();
    const [printed] = await Promise.all([buffer(pipe), print(stdout, pipe).finally(() => pipe.end())]);
    return { code, stdout: printed.toString(), stderr };
  } finally {
    process.chdir(home);
    vi.unstubAllEnvs();
    stdin.mockRestore();
  }
}
