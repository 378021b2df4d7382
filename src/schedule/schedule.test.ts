import { describe, expect, test } from "vitest";
import { refusalOf } from "../evaluate/testing/results.ts";
import { compileSchedule, type Interval } from "../index.ts";
import type { RuleInput } from "./document.ts";

const at = (time: string): number => Date.parse(`2027-06-07T${time}Z`);
const MONDAY = { from: at("00:00"), to: at("24:00") };
const span = (start: string, end: string): Interval => ({ start: at(start), end: at(end) });
const hours = (id: string, start: string, end: string, more?: Partial<RuleInput>): RuleInput => ({
  id,
  source: `$TIME >= ${start} AND $TIME < ${end}`,
  ...more,
});

describe("a day of several rules", () => {
  const schedule = compileSchedule({
    rules: [
      hours("menu", "08:00", "18:00"),
      hours("news", "16:00", "20:00"),
      hours("lunch", "12:00", "14:00", { priority: 1 }),
      hours("soup", "12:00", "13:00"),
      hours("open", "07:00", "17:00", { enabled: false, priority: 9 }),
      { id: "typo", source: "$TIME >", priority: 9 },
    ],
  });

  test("shows the true rules of the highest priority, together", () => {
    expect(schedule.slots(MONDAY)).toEqual([
      { ...span("08:00", "12:00"), ruleIds: ["menu"] },
      { ...span("12:00", "14:00"), ruleIds: ["lunch"] },
      { ...span("14:00", "16:00"), ruleIds: ["menu"] },
      { ...span("16:00", "18:00"), ruleIds: ["menu", "news"] },
      { ...span("18:00", "20:00"), ruleIds: ["news"] },
    ]);
  });

  test.each([
    ["07:59:59.999", []],
    ["12:30", ["lunch"]],
    ["16:00", ["menu", "news"]],
  ])("at %s shows %j", (time, ids) => {
    expect(schedule.showingAt(at(time)).map(({ id }) => id)).toEqual(ids);
  });

  test("reports gaps, overlaps, rules never shown and broken rules", () => {
    expect(schedule.report(MONDAY)).toMatchObject({
      gaps: [span("00:00", "08:00"), span("20:00", "24:00")],
      overlaps: [{ ...span("16:00", "18:00"), ruleIds: ["menu", "news"] }],
      neverShown: ["soup"],
      broken: [{ id: "typo", diagnostics: [{ line: 1 }] }],
    });
  });

  test("reports within the hours of a rule, even one that is switched off", () => {
    expect(schedule.report({ ...MONDAY, within: "open" })).toMatchObject({
      gaps: [span("07:00", "08:00")],
      overlaps: [span("16:00", "17:00")],
    });
  });

  test("does not let that rule fill its own gaps", () => {
    expect(schedule.report({ ...MONDAY, within: "news" })).toMatchObject({
      gaps: [span("18:00", "20:00")],
      overlaps: [],
      neverShown: ["lunch", "soup"],
    });
  });

  test("refuses a `within` that is unknown or broken, and a window that is reversed", () => {
    expect(refusalOf(() => schedule.report({ within: "shut" })).code).toBe("invalid-argument");
    expect(refusalOf(() => schedule.report({ within: "typo" })).diagnostics).toHaveLength(1);
    expect(refusalOf(() => schedule.slots({ from: MONDAY.to, to: MONDAY.from })).code).toBe("invalid-window");
  });
});

test("an included end makes neither a gap nor an overlap", () => {
  const rules = ["{00:00, 12:00}", "{12:00, 23:59:59.999}"].map((ends) => ({ source: `$TIME BETWEEN ${ends}` }));
  expect(compileSchedule({ rules }).report(MONDAY)).toEqual({ gaps: [], overlaps: [], neverShown: [], broken: [] });
});

test("with no rules the coming year is one gap", () => {
  expect(compileSchedule({ rules: [] }).report({ from: MONDAY.from }).gaps).toEqual([
    { start: MONDAY.from, end: Date.parse("2028-06-07") },
  ]);
});

test("a gap in a skipped hour never happens, and one in a repeated hour happens twice", () => {
  const source = "NOT ($TIME >= 02:00 AND $TIME < 02:30 AND $DATE IN {2027-03-28, 2027-10-31})";
  const schedule = compileSchedule({ timeZone: "Europe/Paris", rules: [{ source }] });
  expect(schedule.report({ from: Date.parse("2027-01-01") }).gaps).toEqual([
    { start: Date.parse("2027-10-31T00:00Z"), end: Date.parse("2027-10-31T00:30Z") },
    { start: Date.parse("2027-10-31T01:00Z"), end: Date.parse("2027-10-31T01:30Z") },
  ]);
});

test("rules read the document's data and weekday numbering", () => {
  const rules = [{ id: "a", source: "$WEEKDAY = 0 AND nth($DATE) = 1 AND $TIME >= opens", priority: -1 }];
  const schedule = compileSchedule({ weekdayZero: "monday", data: { opens: "10:00" }, rules });
  expect(schedule.slots(MONDAY)).toEqual([{ ...span("10:00", "24:00"), ruleIds: ["a"] }]);
});

test.each([
  ["fails on the data", "1 / stock > 0"],
  ["cannot be drawn", "$TIME * $TIME > 5"],
  ["switches too often", "$TIME % 2ms = 0"],
  ["takes too much work", "$TIME % 1s < days_since($DATE, 2027-01-01) * 1ms"],
])("a rule that %s does not stop the rest", (_, source) => {
  const schedule = compileSchedule({ data: { stock: 0 }, rules: [{ id: "bad", source }, { source: "TRUE" }] });
  const report = schedule.report({ from: Date.parse("2027-01-01"), to: Date.parse("2029-01-01") });
  expect(report).toMatchObject({ gaps: [], neverShown: [], broken: [{ id: "bad" }] });
});

test("slots agree with asking at each instant, for 200 rules across a clock change", () => {
  const rules = Array.from({ length: 200 }, (_, index) => ({
    source: `$WEEKDAY = ${index % 7} AND $TIME >= ${(index * 5) % 23}h AND $TIME < ${((index * 5) % 23) + 1}h30m`,
    priority: index % 3,
    enabled: index % 11 !== 0,
  }));
  const schedule = compileSchedule({ timeZone: "America/Denver", rules });
  const window = { from: Date.parse("2027-11-04"), to: Date.parse("2027-11-11") };
  const slots = schedule.slots(window);
  for (let atMs = window.from; atMs < window.to; atMs += 1_800_000) {
    const slot = slots.find(({ start, end }) => start <= atMs && atMs < end);
    expect(slot?.ruleIds ?? []).toEqual(schedule.showingAt(atMs).map(({ id }) => id));
  }
});
