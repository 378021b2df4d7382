import { type Context, type Handler, Hono } from "hono";
import { cors } from "hono/cors";
import { version } from "../../package.json";
import { excerpt } from "../base/prose.ts";
import { bounded } from "./cost.ts";
import { Refusal } from "./errors.ts";
import { limitBody, requireToken } from "./guards.ts";
import { HEALTH_PATH, OPENAPI_PATH, openApiDocument } from "./openapi.ts";
import { OPERATIONS } from "./operations.ts";
import type { ApiSettings } from "./settings.ts";

const HEADERS = {
  "Content-Type": "application/json",
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
};

function only(method: string): Handler {
  return (context) => {
    context.header("Allow", method);
    throw new Refusal(405, { code: "wrong-method", message: `This route takes ${method}, not ${context.req.method}.` });
  };
}

function answerFailure(error: Error, context: Context): Response {
  if (error instanceof Refusal) return context.json(error.body, error.status, HEADERS);
  // A caller that hangs up in mid-body is no fault of ours, and would flood the log.
  if (!context.req.raw.signal.aborted) console.error(error);
  return context.json({ error: { code: "internal", message: "This is a fault in Daypart." } }, 500, HEADERS);
}

/** Every route under /api. It keeps nothing between requests but caches. */
export function createApi({ token, corsOrigins }: ApiSettings): Hono {
  const api = new Hono({ strict: false });
  // Before the token, since a browser's preflight carries none.
  if (corsOrigins.length > 0) {
    const origin = corsOrigins.includes("*") ? "*" : corsOrigins;
    api.use(cors({ origin, allowMethods: ["GET", "POST"], allowHeaders: ["Authorization", "Content-Type"] }));
  }
  // Load balancers cannot be expected to know the token.
  api.get(HEALTH_PATH, (context) => context.json({ status: "ok", version }, 200, HEADERS)).all(only("GET"));
  if (token !== undefined) api.use(requireToken(token));

  const document = JSON.stringify(openApiDocument(token !== undefined));
  api.get(OPENAPI_PATH, (context) => context.body(document, 200, HEADERS)).all(only("GET"));
  for (const { path, run } of OPERATIONS) {
    api.post(path, limitBody, async (context) => {
      const body = await context.req.arrayBuffer();
      const answer = bounded(body.byteLength, () => JSON.stringify(run(body)));
      return context.body(answer, 200, HEADERS);
    });
    api.all(path, only("POST"));
  }
  api.all("*", ({ req }) => {
    const message = `There is no route ${excerpt(req.path, 80)}. ${OPENAPI_PATH} lists them.`;
    throw new Refusal(404, { code: "not-found", message });
  });
  return api.onError(answerFailure);
}
