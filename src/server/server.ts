import { once } from "node:events";
import { createServer, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, Server as NetServer, type Socket } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { getPath } from "hono/utils/url";
import { createApi } from "./api.ts";
import { Lanes } from "./lanes.ts";
import type { ApiSettings } from "./settings.ts";
import { createSite } from "./site.ts";

export interface ServerOptions extends ApiSettings {
  host: string;
  port: number;
  /** The built editor, if there is one. */
  siteFolder?: string;
  /** The built `worker.ts`. */
  workerFile: string;
}

export interface RunningServer {
  address: AddressInfo;
  /** Takes no more requests, and resolves when the open ones are answered. */
  stop(): Promise<void>;
}

const TIMEOUTS = {
  headersTimeout: 20_000,
  requestTimeout: 60_000,
  // Longer than a load balancer's usual minute, or it sends requests into connections that are just closing.
  keepAliveTimeout: 65_000,
};
/** A caller that never finishes may not hold up a restart. Kubernetes kills after 30 seconds. */
const GRACE_MS = 20_000;

/** Node's own `close` cuts off an answer that is written but not yet sent, and waits for silent connections. */
function stopperOf(server: Server): () => Promise<void> {
  const latestAnswers = new Map<Socket, ServerResponse | undefined>();
  server.on("connection", (socket) => {
    latestAnswers.set(socket, undefined);
    socket.on("close", () => latestAnswers.delete(socket));
  });
  server.on("request", ({ socket }, answer) => latestAnswers.set(socket, answer));
  return async () => {
    NetServer.prototype.close.call(server);
    for (const [socket, answer] of latestAnswers) {
      if (!answer || answer.writableFinished) socket.destroy();
      else {
        answer.shouldKeepAlive = false;
        answer.on("finish", () => socket.destroySoon());
      }
    }
    setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
    await once(server, "close");
  };
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host, port, siteFolder, workerFile, ...settings } = options;
  const lanes = new Lanes(workerFile);
  const [api, site] = [createApi(settings, lanes), createSite(siteFolder)];
  const listener = getRequestListener((request) => (getPath(request).startsWith("/api/") ? api : site).fetch(request), {
    // For HTTP/1.0 health checks, which name no host.
    hostname: "localhost",
    errorHandler: () =>
      Response.json(
        { error: { code: "bad-request", message: "The address or the Host header cannot be read." } },
        { status: 400 },
      ),
  });
  const server = createServer(TIMEOUTS, listener);
  const stopServing = stopperOf(server);
  await once(server.listen(port, host), "listening");
  return { address: server.address() as AddressInfo, stop: () => stopServing().then(() => lanes.close()) };
}
