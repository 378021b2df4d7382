import * as v from "valibot";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type Served, serve } from "../cli/testing/process.ts";
import * as schemas from "./schemas.ts";

const VALIDATE = "/api/v3/predicate-validation";
const EVALUATE = "/api/v3/predicate/evaluate";
const INTERVALS = "/api/v3/predicate/intervals";
const MIB = 1024 * 1024;
const MOMENT = { timestamp: 0, timezone: "UTC" };
const WINDOW = { from: 0, to: 86_400_000, timezone: "UTC" };

let server: Served;
beforeAll(async () => {
  server = await serve();
});
afterAll(async () => {
  const { code, stderr } = await server.stop();
  expect(code).toBe(0);
  expect(stderr).not.toContain("Error");
});

async function send(path: string, init: RequestInit & { duplex?: "half" }) {
  const response = await fetch(server.origin + path, { method: "POST", ...init });
  expect(response.headers.get("Content-Type")).toBe("application/json");
  return { status: response.status, body: await response.json(), headers: response.headers };
}

const post = (path: string, body: unknown) => send(path, { body: JSON.stringify(body) });

describe("validation", () => {
  it.each([VALIDATE, `${VALIDATE}/`])("answers the manual's request at %s", async (path) => {
    const { status, body } = await post(path, { predicate: "<predicate>" });
    expect(status).toBe(200);
    expect(v.parse(schemas.validationAnswer, body)).toEqual(body);
    expect(body.valid).toBe(false);
    expect(body.diagnostics[0]).toMatchObject({ severity: "error", line: 1, column: 1 });
    expect((await post(path, { predicate: "NOT $WEEKDAY IN {5, 6}" })).body).toEqual({ valid: true, diagnostics: [] });
  });

  it("judges as a device would, unless told otherwise", async () => {
    const predicate = "$TIME >= 09:00";
    expect((await post(VALIDATE, { predicate })).body).toMatchObject({
      valid: false,
      diagnostics: [{ code: "not-portable" }],
    });
    expect((await post(VALIDATE, { predicate, dialect: "full" })).body).toEqual({ valid: true, diagnostics: [] });
  });

  it("calls a rule with a warning valid", async () => {
    expect((await post(VALIDATE, { predicate: "$TIME BETWEEN {79200000, 21600000}" })).body).toMatchObject({
      valid: true,
      diagnostics: [{ code: "reversed-range", severity: "warning" }],
    });
  });

  it("says when a rule was too long to look for warnings in", async () => {
    const predicate = Array.from({ length: 7000 }, (_, day) => `$DATE = ${day * 86_400_000}`).join(" OR ");
    expect((await post(VALIDATE, { predicate, dialect: "full" })).body).toMatchObject({
      valid: true,
      diagnostics: [{ code: "warnings-skipped", severity: "info" }],
    });
  });

  it("gives the first hundred diagnostics", async () => {
    const { body } = await post(VALIDATE, { predicate: Array(150).fill("$TIME > 9am").join(" OR ") });
    expect(body.diagnostics).toHaveLength(100);
  });

  it("calls a rule past the limit invalid", async () => {
    const { body } = await post(VALIDATE, { predicate: "(".repeat(MIB + 1) });
    expect(body).toMatchObject({ valid: false, diagnostics: [{ code: "too-long" }] });
  });
});

describe("evaluation", () => {
  it.each([EVALUATE, `${EVALUATE}/`])("answers the manual's request at %s", async (path) => {
    const timestamp = 17683048620000;
    const { status, body } = await post(path, { predicate: "$WEEKDAY IN {1, 2, 3, 4, 5}", timestamp, timezone: "UTC" });
    const [weekday, time] = [new Date(timestamp).getUTCDay(), timestamp % 86_400_000];
    expect(status).toBe(200);
    expect(body).toEqual({ result: weekday >= 1 && weekday <= 5, context: { date: timestamp - time, time, weekday } });
  });

  it.each([Date.parse("2026-03-22T23:30Z"), "2026-03-22T23:30:00Z", "2026-03-23T08:30"])(
    "reads the zone's clock at %s",
    async (timestamp) => {
      const { body } = await post(EVALUATE, { predicate: "$WEEKDAY = MON", timestamp, timezone: "Asia/Tokyo" });
      expect(body).toEqual({ result: true, context: { date: Date.UTC(2026, 2, 23), time: 30_600_000, weekday: 1 } });
    },
  );

  it("does not let one request's options or data reach the next", async () => {
    const ask = async (more: object) =>
      (await post(EVALUATE, { predicate: "$WEEKDAY = 4 AND open", ...MOMENT, ...more })).body;
    expect(await ask({ data: { open: true } })).toMatchObject({ result: true, context: { weekday: 4 } });
    expect(await ask({})).toMatchObject({ result: false });
    expect(await ask({ data: { open: true }, weekdayZero: "monday" })).toMatchObject({
      result: false,
      context: { weekday: 3 },
    });
    expect(await ask({ dialect: "portable" })).toMatchObject({ error: { code: "not-portable" } });
  });

  it.each(["utf8", "utf16le"] as const)("reads %s with a byte-order mark", async (encoding) => {
    const json = JSON.stringify({ predicate: "len(name) = 4", data: { name: "café" }, ...MOMENT });
    expect((await send(EVALUATE, { body: Buffer.from(`\ufeff${json}`, encoding) })).body.result).toBe(true);
  });
});

it("lists a repeated hour twice", async () => {
  const predicate = "$TIME >= 02:00 AND $TIME < 02:30";
  const window = { from: "2026-10-25T00:00", to: "2026-10-26T00:00", timezone: "Europe/Berlin" };
  expect((await post(INTERVALS, { predicate, ...window })).body).toEqual({
    intervals: [
      { start: Date.parse("2026-10-25T00:00Z"), end: Date.parse("2026-10-25T00:30Z") },
      { start: Date.parse("2026-10-25T01:00Z"), end: Date.parse("2026-10-25T01:30Z") },
    ],
  });
});

describe("a place", () => {
  const MUNICH = { name: "Munich", region: "DE-BY", latitude: 48.14, longitude: 11.58 };
  const EPIPHANY = { timestamp: "2026-01-06T12:00", timezone: "Europe/Berlin" };
  const predicate = "holiday($DATE)";

  // The padding takes a request past the size of a lane.
  it.each([0, 3000, 300_000])("gives its region's holidays to a body of %i bytes", async (size) => {
    const ask = async (path: string, request: object) =>
      (await send(path, { body: JSON.stringify({ predicate, ...request }).padEnd(size) })).body;
    const week = { from: "2026-01-05T00:00", to: "2026-01-12T00:00", timezone: "UTC" };
    expect((await ask(EVALUATE, { ...EPIPHANY, place: MUNICH })).result).toBe(true);
    expect((await ask(EVALUATE, { ...EPIPHANY, place: { region: "de-be" } })).result).toBe(false);
    expect(await ask(VALIDATE, { place: { region: "FR" }, dialect: "full" })).toEqual({ valid: true, diagnostics: [] });
    expect(await ask(INTERVALS, { ...week, place: { region: "AT" } })).toEqual({
      intervals: [{ start: Date.UTC(2026, 0, 6), end: Date.UTC(2026, 0, 7) }],
    });
  });

  it("does not let one request's coordinates or zone reach the next", async () => {
    const setsEarly = async (place: object, timezone: string) =>
      (await post(EVALUATE, { ...EPIPHANY, predicate: "$SUNSET < 17:00", place, timezone })).body.result;
    expect(await setsEarly(MUNICH, "Europe/Berlin")).toBe(true);
    expect(await setsEarly(MUNICH, "Europe/Athens")).toBe(false);
    expect(await setsEarly({ latitude: 40.42, longitude: -3.7 }, "Europe/Berlin")).toBe(false);
    expect(await setsEarly(MUNICH, "Europe/Berlin")).toBe(true);
  });

  it.each([predicate, "$DAYLIGHT"])("allows a window of ten years for %s, and no more", async (predicate) => {
    const upTo = (to: string) =>
      post(INTERVALS, { predicate, place: MUNICH, from: "2026-01-01T00:00", to, timezone: "Europe/Berlin" });
    expect((await upTo("2036-01-01T00:00")).status).toBe(200);
    expect((await upTo("2036-02-01T00:00")).body.error).toMatchObject({ code: "window-too-long", field: "to" });
  });

  it("is named as the field at fault when a rule needs one", async () => {
    expect(await post(EVALUATE, { ...EPIPHANY, predicate })).toMatchObject({
      status: 422,
      body: { error: { code: "place-needed", field: "place" }, diagnostics: [{ code: "place-needed" }] },
    });
  });
});

describe("refusals", () => {
  const nested = (depth: number): unknown => JSON.parse("[".repeat(depth) + "]".repeat(depth));
  const century = { from: 0, to: 36_500 * 86_400_000 };

  it.each<[string, string, number, string, object]>([
    ["predicate", "missing-field", 400, VALIDATE, { predicate: undefined }],
    ["predicate", "invalid-field", 400, VALIDATE, { predicate: 5 }],
    ["predicate", "invalid-field", 400, VALIDATE, { predicate: null }],
    ["dialect", "invalid-field", 400, VALIDATE, { dialect: "device" }],
    ["weekday_zero", "unknown-field", 400, EVALUATE, { ...MOMENT, weekday_zero: "monday" }],
    ["weekdayZero", "invalid-field", 400, EVALUATE, { ...MOMENT, weekdayZero: 1 }],
    ["timestamp", "missing-field", 400, EVALUATE, { timezone: "UTC" }],
    ["timestamp", "invalid-field", 400, EVALUATE, { ...MOMENT, timestamp: "yesterday" }],
    ["timestamp", "invalid-field", 400, EVALUATE, { ...MOMENT, timestamp: 1e18 }],
    ["timestamp", "invalid-field", 400, EVALUATE, { ...MOMENT, timestamp: {} }],
    ["timezone", "missing-field", 400, EVALUATE, { timestamp: 0 }],
    ["timezone", "invalid-zone", 422, EVALUATE, { ...MOMENT, timezone: "Mars/Olympus" }],
    ["data", "invalid-field", 400, EVALUATE, { ...MOMENT, data: '{"open": true}' }],
    ["data", "too-deep", 422, EVALUATE, { ...MOMENT, data: nested(300) }],
    ["place", "invalid-field", 400, VALIDATE, { place: "DE-BY" }],
    ["place", "invalid-field", 400, VALIDATE, { place: { country: "DE" } }],
    ["place", "invalid-field", 400, EVALUATE, { ...MOMENT, place: { latitude: 48.14 } }],
    ["place", "invalid-field", 400, INTERVALS, { ...WINDOW, place: { latitude: 91, longitude: 0 } }],
    ["place", "unknown-region", 422, VALIDATE, { place: { region: "UK" } }],
    ["to", "invalid-window", 422, INTERVALS, { ...WINDOW, to: -1 }],
    ["to", "window-too-long", 422, INTERVALS, { ...WINDOW, to: 4e12 }],
    ["predicate", "too-many-intervals", 422, INTERVALS, { ...WINDOW, ...century, predicate: "$TIME % 2m < 1m" }],
    ["predicate", "too-costly", 422, EVALUATE, { ...MOMENT, predicate: `${"1+".repeat(400_000)}1 > 0` }],
    ["body", "too-costly", 422, EVALUATE, { ...MOMENT, data: Array(1_500_000).fill({}) }],
  ])("name %s for %s", async (field, code, status, path, fields) => {
    const answer = await post(path, { predicate: "TRUE", ...fields });
    expect(answer.status).toBe(status);
    expect(answer.body).toEqual({ error: { code, field, message: expect.stringMatching(`^${field}: `) } });
  });

  it.each([
    [EVALUATE, { ...MOMENT, predicate: "TRUE AND\n$weekdy = 1" }, "unknown-variable"],
    [EVALUATE, { ...MOMENT, predicate: "TRUE AND\n1 / $TIME > 0" }, "division-by-zero"],
    [INTERVALS, { ...WINDOW, predicate: "TRUE AND\n$TIME * $TIME > 5" }, "not-drawable"],
  ])("give a bad rule's diagnostics at %s", async (path, request, code) => {
    const { status, body } = await post(path, request);
    expect(status).toBe(422);
    expect(v.parse(schemas.errorAnswer, body)).toEqual(body);
    expect(body).toMatchObject({ error: { code, field: "predicate" }, diagnostics: [{ code, line: 2, column: 1 }] });
  });

  it.each(["", "{", "null", "[]", '"TRUE"', "predicate=TRUE", "\0\0\0\x01\0x"])("cover the body %j", async (body) => {
    expect(await send(VALIDATE, { body })).toMatchObject({ status: 400, body: { error: { code: "invalid-json" } } });
  });

  it("start just past 10 MiB, whether or not the length is stated", async () => {
    const body = (size: number): string => '{"predicate":"TRUE"}'.padEnd(size);
    const chunked = (size: number) => send(VALIDATE, { body: new Blob([body(size)]).stream(), duplex: "half" });
    const tooLarge = { status: 413, body: { error: { code: "too-large" } } };
    expect((await send(VALIDATE, { body: body(10 * MIB) })).status).toBe(200);
    expect((await chunked(10 * MIB)).status).toBe(200);
    expect(await send(VALIDATE, { body: body(10 * MIB + 1) })).toMatchObject(tooLarge);
    expect(await chunked(10 * MIB + 1)).toMatchObject(tooLarge);
  });

  it("cover a wrong route, method or encoding", async () => {
    expect(await post("/api/v3/nothing", {})).toMatchObject({ status: 404, body: { error: { code: "not-found" } } });
    const wrongMethod = await send(EVALUATE, { method: "GET" });
    expect([wrongMethod.status, wrongMethod.headers.get("Allow")]).toEqual([405, "POST"]);
    expect((await post("/api/health", {})).status).toBe(405);
    expect((await send(VALIDATE, { body: "x", headers: { "Content-Encoding": "gzip" } })).status).toBe(415);
  });
});

it("reports its health", async () => {
  const { status, body } = await send("/api/health", { method: "GET" });
  expect([status, v.parse(schemas.healthAnswer, body).status]).toEqual([200, "ok"]);
});

it("describes each route with the fields that it really requires", async () => {
  const { body: document } = await send("/api/openapi.json", { method: "GET" });
  expect(document.openapi).toBe("3.1.0");
  expect(Object.keys(document.paths)).toEqual([VALIDATE, EVALUATE, INTERVALS, "/api/health"]);
  const values: Record<string, unknown> = { predicate: "TRUE", ...MOMENT, ...WINDOW };
  for (const path of [VALIDATE, EVALUATE, INTERVALS]) {
    const { required } = document.paths[path].post.requestBody.content["application/json"].schema;
    const request = Object.fromEntries(required.map((field: string) => [field, values[field]]));
    expect((await post(path, request)).status).toBe(200);
    for (const field of required)
      expect((await post(path, { ...request, [field]: undefined })).body.error.field).toBe(field);
  }
});
