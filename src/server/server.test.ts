import { once } from "node:events";
import { cpSync, symlinkSync } from "node:fs";
import { type IncomingMessage, request } from "node:http";
import { connect } from "node:net";
import { dirname, join, resolve } from "node:path";
import { json, text } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { COMMAND, type Served, serve, spawnDaypart } from "../cli/testing/process.ts";
import { scratchFolder } from "../cli/testing/surroundings.ts";

const VALIDATE = "/api/v3/predicate-validation";
const BODY = '{"predicate":"TRUE"}';
const SECRET = "not for the web";

// The built command, beside an editor made up for these tests.
const home = scratchFolder({
  "package.json": '{"type":"module"}',
  "secret.txt": SECRET,
  "app-private/secret.txt": SECRET,
  "app/.env": SECRET,
  "app/index.html": "<title>Editor</title>",
  "app/sw.js": "// worker",
  "app/manifest.webmanifest": "{}",
  "app/assets/main-abc123.js": "// script",
  "app/assets/font-abc123.woff2": "font",
});
cpSync(dirname(COMMAND), join(home, "cli"), { recursive: true });
symlinkSync(resolve("node_modules"), join(home, "node_modules"), "junction");
symlinkSync(join(home, "app-private"), join(home, "app/linked"), "junction");

let server: Served;
beforeAll(async () => {
  server = await serve([], { command: join(home, "cli/daypart.js") });
});
afterAll(() => server.stop());

async function serveForTest(...args: Parameters<typeof serve>): Promise<Served> {
  const own = await serve(...args);
  onTestFinished(() => void own.child.kill("SIGKILL"));
  return own;
}

/** Sends the text as it is, where `fetch` would tidy it. */
function exchange(head: string): Promise<string> {
  const socket = connect(server.port, "127.0.0.1");
  socket.write(`${head}\r\nConnection: close\r\n\r\n`);
  return text(socket);
}

describe("the editor's files", () => {
  it.each([
    ["/", "text/html", "no-cache", "<title>Editor</title>"],
    ["/index.html?from=mail", "text/html", "no-cache", "<title>Editor</title>"],
    ["/sw.js", "text/javascript", "no-cache", "// worker"],
    ["/manifest.webmanifest", "application/manifest+json", "no-cache", "{}"],
    ["/assets/main-abc123.js", "text/javascript", "public, max-age=31536000, immutable", "// script"],
    ["/assets/font-abc123.woff2", "font/woff2", "public, max-age=31536000, immutable", "font"],
  ])("include %s", async (path, type, caching, content) => {
    const response = await fetch(server.origin + path);
    expect(await response.text()).toBe(content);
    expect(response.headers.get("Content-Type")).toContain(type);
    expect(response.headers.get("Cache-Control")).toBe(caching);
    expect(response.headers.get("X-Content-Type-Options")).toBe("nosniff");
    expect(response.headers.get("Content-Security-Policy")).toContain("script-src 'self';");
  });

  it("are not sent again while unchanged", async () => {
    const { headers } = await fetch(server.origin, { method: "HEAD" });
    const again = await fetch(server.origin, { headers: { "If-None-Match": headers.get("ETag") ?? "" } });
    expect(again.status).toBe(304);
  });

  it.each([
    ["gzip, br", "gzip"],
    ["identity", null],
    ["gzip;q=0", null],
  ])("are compressed to suit %s", async (accepted, encoding) => {
    const { headers } = await fetch(server.origin, { headers: { "Accept-Encoding": accepted } });
    expect(headers.get("Content-Encoding")).toBe(encoding);
  });

  it.each([
    "/../secret.txt",
    "/%2e%2e/secret.txt",
    "/assets/..%2f..%2fsecret.txt",
    "/..\\secret.txt",
    "/../app-private/secret.txt",
    "/linked/secret.txt",
    "/.env",
    "/index.html%00",
    "/%",
    "/assets/",
    "/assets/gone.js",
  ])("do not include %s", async (path) => {
    const answer = await exchange(`GET ${path} HTTP/1.1\r\nHost: localhost`);
    expect(answer).toMatch(/^HTTP\/1.1 40[04] /);
    expect(answer).not.toContain(SECRET);
  });
});

it("listens on loopback, and allows no other origin", async () => {
  expect(server.origin).toMatch(/^http:\/\/127\.0\.0\.1:/);
  for (const method of ["OPTIONS", "POST"]) {
    const { headers } = await fetch(server.origin + VALIDATE, { method, headers: { Origin: "https://a.example" } });
    expect(headers.get("Access-Control-Allow-Origin")).toBeNull();
  }
});

it("copes with a missing or broken Host", async () => {
  expect(await exchange("GET /api/health HTTP/1.0")).toMatch(/^HTTP\/1.1 200 /);
  expect(await exchange("GET /api/health HTTP/1.1\r\nHost: a b")).toMatch(/^HTTP\/1.1 400 .*"bad-request"/s);
});

it("asks for the token, and lets the named origins in", async () => {
  const { origin } = await serveForTest(["--cors", "https://a.example/,https://b.example"], {
    env: { DAYPART_TOKEN: "s3cret" },
  });
  const post = (headers: Record<string, string>, path = VALIDATE) =>
    fetch(origin + path, { method: "POST", body: BODY, headers });
  for (const Authorization of [
    "",
    "Token",
    "Token s3cre",
    "Token s3cret2",
    "Token S3CRET",
    "Bearer s3cret",
    "s3cret",
  ]) {
    const response = await post({ Authorization });
    expect([response.status, response.headers.get("WWW-Authenticate")]).toEqual([401, "Token"]);
    expect((await response.json()).error.code).toBe("unauthorized");
  }
  for (const path of [`${VALIDATE}/`, "/%61pi/v3/predicate-validation", "/api/v3/predicate/intervals"])
    expect((await post({}, path)).status).toBe(401);
  expect((await post({ Authorization: "Token s3cret" })).status).toBe(200);
  expect((await fetch(`${origin}/api/openapi.json`)).status).toBe(401);
  expect((await fetch(`${origin}/api/health`)).status).toBe(200);

  const preflight = await fetch(origin + VALIDATE, { method: "OPTIONS", headers: { Origin: "https://a.example" } });
  expect([preflight.status, preflight.headers.get("Access-Control-Allow-Origin")]).toEqual([204, "https://a.example"]);
  expect(preflight.headers.get("Access-Control-Allow-Headers")).toContain("Authorization");
  const allowed = async (Origin: string) => (await post({ Origin })).headers.get("Access-Control-Allow-Origin");
  expect([await allowed("https://b.example"), await allowed("https://c.example")]).toEqual(["https://b.example", null]);
});

it("answers open requests in full before SIGTERM ends it", async () => {
  const { port, origin, child, ended } = await serveForTest();
  const silent = connect(port, "127.0.0.1").resume();
  const post = (path: string) => {
    const pending = request(origin + path, { method: "POST", headers: { Expect: "100-continue" } });
    pending.flushHeaders();
    return pending;
  };
  const abandoned = post(VALIDATE).on("error", () => undefined);
  await once(abandoned, "continue");
  abandoned.destroy();
  const sending = post(VALIDATE);
  await once(sending, "continue");
  // Far more than the sockets hold, so that most of it is still in the server.
  const receiving = post("/api/v3/predicate/intervals");
  receiving.end(JSON.stringify({ predicate: "$TIME % 2m < 1m", from: 0, to: 500 * 86_400_000, timezone: "UTC" }));
  const [large] = (await once(receiving, "response")) as [IncomingMessage];

  child.kill("SIGTERM");
  await once(silent, "close");
  await vi.waitFor(() => expect(fetch(`${origin}/api/health`)).rejects.toThrow());
  const [small] = (await once(sending.end(BODY), "response")) as [IncomingMessage];
  expect(await json(small)).toEqual({ valid: true, diagnostics: [] });
  expect(small.headers.connection).toBe("close");
  expect(await json(large)).toHaveProperty("intervals.length", 500 * 720);
  expect(await ended).toEqual({ code: 0, stderr: expect.not.stringContaining("Error") });
});

it("answers cheap requests while costly ones fill the queue, and drops those whose callers leave", async () => {
  const { origin, stop } = await serveForTest();
  const post = (route: string, fields: object, signal?: AbortSignal) =>
    fetch(`${origin}/api/v3/predicate/${route}`, { method: "POST", body: JSON.stringify(fields), signal });
  const [centuries, moment] = [
    { predicate: "$TIME % 2h < 1h", from: 0, to: 36_500 * 86_400_000, timezone: "Europe/Paris" },
    { predicate: "len(note) > 0", timestamp: 0, timezone: "UTC" },
  ];
  const evaluate = async (length: number) =>
    (await post("evaluate", { ...moment, data: { note: "x".repeat(length) } })).json();
  const callers = Array.from({ length: 100 }, () => new AbortController());
  const waiting = new Set(callers);
  const refusal = await Promise.any(
    callers.map(async (caller) => {
      const response = await post("intervals", centuries, caller.signal);
      waiting.delete(caller);
      expect(response.status).toBe(503);
      return { retryAfter: response.headers.get("Retry-After"), ...(await response.json()) };
    }),
  );
  expect(refusal).toMatchObject({ retryAfter: "2", error: { code: "busy" } });

  expect((await fetch(`${origin}/api/health`)).status).toBe(200);
  expect(await Promise.all([1, 10_000].map(evaluate))).toMatchObject([{ result: true }, { result: true }]);
  expect(waiting.size).toBeGreaterThan(32);

  for (const caller of callers) caller.abort();
  await vi.waitFor(async () => expect(await evaluate(1_000_000)).toMatchObject({ result: true }), 30_000);
  expect(await stop()).toEqual({ code: 0, stderr: expect.not.stringContaining("Error") });
});

it("says in one line that the port is in use", async () => {
  expect(await spawnDaypart(["serve", "--port", String(server.port)])).toMatchObject({
    code: 2,
    stderr: `error: Port ${server.port} is already in use on 127.0.0.1. Choose another with --port.\n`,
  });
});

it.each([
  [["--port", "http"], {}, "The port must be 0 to 65535"],
  [["--port", "0", "--cors", "example.com"], {}, "is not an origin"],
  [["--port", "0"], { DAYPART_TOKEN: "" }, "DAYPART_TOKEN is set, but is empty"],
])("does not start with %j and %j", async (args, env, message) => {
  expect(await spawnDaypart(["serve", ...args], { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
