import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { buffer, text } from "node:stream/consumers";
import { isSetting } from "./surroundings.ts";

export const COMMAND = resolve("dist/cli/daypart.js");
if (!existsSync(COMMAND)) throw new Error("These tests run the built command. Run `npm run build` first.");

interface Options {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  command?: string;
}

/** Without the settings that would change what the command does. */
export function cleanEnv(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isSetting(name)));
}

export function start(args: string[], { cwd, env, command = COMMAND }: Options = {}): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [command, ...args], { cwd, env: { ...cleanEnv(), ...env } });
}

export async function spawnDaypart(args: string[], options: Options & { input?: string | Uint8Array } = {}) {
  const child = start(args, options);
  child.stdin.on("error", () => undefined).end(options.input);
  const [bytes, stderr, [code]] = await Promise.all([buffer(child.stdout), text(child.stderr), once(child, "close")]);
  return { code: code as number, stdout: bytes.toString(), stderr, bytes };
}

export interface Served {
  origin: string;
  port: number;
  child: ChildProcessWithoutNullStreams;
  /** Resolves when the process has ended. */
  ended: Promise<{ code: number | null; stderr: string }>;
  stop(): Served["ended"];
}

/** The real server, on a free port of loopback. */
export async function serve(args: string[] = [], options: Options = {}): Promise<Served> {
  const child = start(["serve", "--port", "0", ...args], options);
  const ended = Promise.all([once(child, "close"), text(child.stderr)]).then(([[code], stderr]) => ({ code, stderr }));
  const greeting = await Promise.race([once(child.stdout, "data").then(String), ended.then(({ stderr }) => stderr)]);
  const address = /http:\S+/.exec(greeting)?.[0];
  if (!address) throw new Error(`The server did not start: ${greeting}`);
  const { origin, port } = new URL(address);
  const stop = (): Served["ended"] => {
    child.kill("SIGTERM");
    return ended;
  };
  return { origin, port: Number(port), child, ended, stop };
}
