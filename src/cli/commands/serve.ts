import { existsSync } from "node:fs";
import { join } from "node:path";
import { RuleError } from "../../index.ts";
import type { RunningServer, ServerOptions } from "../../server/server.ts";
import { settingsFrom } from "../../server/settings.ts";
import { reasonOf } from "../files.ts";
import { wrongUse } from "../input.ts";

export const DEFAULT_HOST = "127.0.0.1";
export const DEFAULT_PORT = 8080;

/** Both lie beside the built command. */
const SITE_FOLDER = join(import.meta.dirname, "..", "app");
const WORKER_FILE = join(import.meta.dirname, "worker.js");

async function listen(options: ServerOptions): Promise<RunningServer> {
  // Loaded late, so that the other commands start sooner.
  const { startServer } = await import("../../server/server.ts");
  try {
    return await startServer(options);
  } catch (error) {
    const { host, port } = options;
    const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    const message = isTaken
      ? `Port ${port} is already in use on ${host}. Choose another with --port.`
      : `Cannot listen on ${host}, port ${port}: ${reasonOf(error)}.`;
    throw new RuleError("cannot-listen", message);
  }
}

export async function serveCommand(flags: { port: string; host: string; cors?: string }): Promise<void> {
  const port = Number(flags.port);
  if (!/^\d+$/.test(flags.port) || port > 65_535)
    throw wrongUse(`The port must be 0 to 65535, but is “${flags.port}”.`);
  // Node takes an empty host for every interface.
  if (!flags.host.trim()) throw wrongUse("--host is empty. To listen on every interface, say 0.0.0.0.");
  const settings = settingsFrom({ ...process.env, DAYPART_CORS: flags.cors });
  const siteFolder = existsSync(join(SITE_FOLDER, "index.html")) ? SITE_FOLDER : undefined;
  const { address, stop } = await listen({ ...settings, host: flags.host, port, siteFolder, workerFile: WORKER_FILE });

  // A second signal finds no listener, and ends the process at once.
  const signals = ["SIGTERM", "SIGINT"];
  const onSignal = (): void => {
    for (const signal of signals) process.off(signal, onSignal);
    void stop();
  };
  for (const signal of signals) process.on(signal, onSignal);

  const host = address.family === "IPv6" ? `[${address.address}]` : address.address;
  if (!siteFolder) console.error("warning: The editor is not built, so only the API is served.");
  if (!settings.token && !/^(127\.|\[::1\])/.test(host))
    console.error("warning: Anyone who can reach this machine can use the API. Set DAYPART_TOKEN to ask for a token.");
  console.log(`Daypart is at http://${host}:${address.port}/`);
}
