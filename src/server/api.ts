import { type Context, type Handler, Hono } from "hono";
import { cors } from "hono/cors";
import { version } from "../../package.json";
import { excerpt } from "../base/prose.ts";
import { Refusal } from "./errors.ts";
import { limitBody, requireToken } from "./guards.ts";
import type { Lanes } from "./lanes.ts";
import { HEALTH_PATH, OPENAPI_PATH, openApiDocument } from "./openapi.ts";
import { OPERATIONS } from "./operations.ts";
import type { ApiSettings } from "./settings.ts";

const HEADERS = {
  "Content-Type": "application/json",
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
};

/** By then a costly request has met its deadline, and left a place in the queue. */
const RETRY_SECONDS = 2;

function only(method: string): Handler {
  return (context) => {
    context.header("Allow", method);
    throw new Refusal(405, { code: "wrong-method", message: `This route takes ${method}, not ${context.req.method}.` });
  };
}

function answerFailure(error: Error, context: Context): Response {
  if (error instanceof Refusal) {
    if (error.status === 503) context.header("Retry-After", String(RETRY_SECONDS));
    return context.json(error.body, error.status, HEADERS);
  }
  // A caller that hangs up is no fault of ours, and would flood the log.
  if (!context.req.raw.signal.aborted) console.error(error);
  return context.json({ error: { code: "internal", message: "This is a fault in Daypart." } }, 500, HEADERS);
}

/** Every route under /api. It keeps nothing between requests but caches. */
export function createApi({ token, corsOrigins }: ApiSettings, lanes: Lanes): Hono {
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
  for (const { id, path } of OPERATIONS) {
    api.post(path, limitBody, async (context) => {
      const body = await context.req.arrayBuffer();
      const { status, json } = await lanes.answer({ operationId: id, body }, context.req.raw);
      return context.body(json, status, HEADERS);
    });
    api.all(path, only("POST"));
  }
  api.all("*", ({ req }) => {
    const message = `There is no route ${excerpt(req.path, 80)}. ${OPENAPI_PATH} lists them.`;
    throw new Refusal(404, { code: "not-found", message });
  });
  return api.onError(answerFailure);
}
