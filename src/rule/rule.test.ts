import { describe, expect, onTestFinished, test, vi } from "vitest";
import { refusalOf } from "../evaluate/testing/results.ts";
import { check, compile } from "../index.ts";

const HOUR = 3_600_000;

test.each([
  ["2026-03-29T00:59:59.999Z", "Europe/Berlin", ["2026-03-29", 2 * HOUR - 1, 0]],
  ["2026-03-29T01:00Z", "Europe/Berlin", ["2026-03-29", 3 * HOUR, 0]],
  ["2026-10-25T00:30Z", "Europe/Berlin", ["2026-10-25", 2.5 * HOUR, 0]],
  ["2026-10-25T01:30Z", "Europe/Berlin", ["2026-10-25", 2.5 * HOUR, 0]],
  ["2026-12-31T10:00Z", "Pacific/Kiritimati", ["2027-01-01", 0, 5]],
  ["2026-01-01T00:00Z", "America/St_Johns", ["2025-12-31", 20.5 * HOUR, 3]],
  ["1969-12-31T23:00Z", undefined, ["1969-12-31", 23 * HOUR, 3]],
])("at %s in %s the clock shows %j", (iso, timeZone, values) => {
  const rule = compile("[$DATE, $TIME, $WEEKDAY]");
  expect(rule.evaluate({ at: new Date(iso), timeZone })).toEqual(values);
  expect(rule.evaluate({ at: Date.parse(iso), timeZone })).toEqual(values);
});

test("without arguments the instant is now, the zone UTC and the window a week", () => {
  const now = Date.parse("2026-07-01T09:30Z");
  vi.useFakeTimers({ now, toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const rule = compile("$TIME >= 09:00 AND $TIME < 10:00");
  expect(rule.test()).toBe(true);
  expect(rule.nextChange()).toEqual({ at: now + HOUR / 2, active: false });
  expect(compile("TRUE").intervals()).toEqual([{ start: now, end: now + 168 * HOUR }]);
});

test("BETWEEN includes its last millisecond", () => {
  const rule = compile("$TIME BETWEEN {09:00, 17:00}");
  expect(rule.intervals({ from: 0, to: 24 * HOUR })).toEqual([{ start: 9 * HOUR, end: 17 * HOUR + 1 }]);
});

test("one rule follows changing data", () => {
  const rule = compile("$TIME >= opens");
  const data = { opens: "09:00" };
  expect(rule.nextChange({ at: 0, data })?.at).toBe(9 * HOUR);
  data.opens = "10:00";
  expect(rule.nextChange({ at: 0, data })?.at).toBe(10 * HOUR);
});

test("a rule that cannot be drawn still evaluates", () => {
  const rule = compile("$TIME + $TIME > 4");
  expect(rule.test({ at: 3 })).toBe(true);
  expect(refusalOf(() => rule.intervals({ from: 0, to: HOUR })).code).toBe("not-drawable");
});

describe("explain", () => {
  test("gives each clause with its place, its value and what it met", () => {
    expect(compile("stock > 3 AND NOT ($TIME < 9am)").explain({ at: HOUR, data: { stock: 5 } })).toMatchObject({
      value: false,
      children: [
        { text: "stock > 3", from: 0, to: 9, value: true, met: [{ text: "stock", value: 5 }], children: [] },
        { value: false, children: [{ text: "$TIME < 9am", value: true, met: [{ value: HOUR, kind: "clock" }] }] },
      ],
    });
  });

  test("shows clauses that were not needed, and does not fail on them", () => {
    expect(compile("TRUE OR 1 < 2 OR 1 / 0 = 1").explain().children).toMatchObject([
      { reached: true, value: true },
      { reached: false, value: true },
      { reached: false, value: undefined },
    ]);
  });
});

describe("bad input", () => {
  test("compile throws the errors that check returns", () => {
    const source = "TRUE AND\n$dat = 1";
    const error = refusalOf(() => compile(source));
    expect(error).toMatchObject({ name: "RuleError", code: "unknown-variable", diagnostics: check(source) });
    expect(error.message).toContain("line 2, column 1");
  });

  test.each([
    [undefined, {}],
    [5, {}],
    ["TRUE", { weekdayZero: "friday" }],
    ["TRUE", { dialect: "device" }],
    ["TRUE", { blankValues: "" }],
    ["TRUE", { functions: { f: null } }],
    ["TRUE", { functions: { f: { arity: 1 } } }],
  ])("check reports %j with %j, and does not throw", (source, options) => {
    expect(check(source as never, options as never)).toMatchObject([{ code: "invalid-argument", severity: "error" }]);
  });

  test.each([
    [{ timeZone: "Berlin" }, "invalid-zone"],
    [{ timeZone: "" }, "invalid-zone"],
    [{ at: Number.NaN }, "invalid-instant"],
    [{ at: new Date("never") }, "invalid-instant"],
    [{ at: "2026-07-01" }, "invalid-instant"],
  ])("%j is refused as %s, even by a rule that reads no clock", (moment, code) => {
    for (const method of ["test", "evaluate", "explain", "nextChange"] as const)
      expect(refusalOf(() => compile("TRUE")[method](moment as never))).toMatchObject({ code, diagnostics: [] });
  });

  test("a window may be empty, but not reversed", () => {
    expect(compile("TRUE").intervals({ from: 5, to: 5 })).toEqual([]);
    expect(refusalOf(() => compile("TRUE").intervals({ from: 5, to: 4 })).code).toBe("invalid-window");
  });
});

test.each([new Date(0), 0, "2026-03-23", { at: 0, timezone: "Asia/Tokyo" }])(
  "does not take %j for now in UTC",
  (given) => {
    const rule = compile("$TIME < 09:00");
    for (const method of ["test", "evaluate", "explain", "intervals", "nextChange"])
      expect(refusalOf(() => rule[method](given)).code).toBe("invalid-argument");
  },
);
