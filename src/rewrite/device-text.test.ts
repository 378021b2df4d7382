import fc from "fast-check";
import { expect, it } from "vitest";
import { compile } from "../rule/compile.ts";
import { timesOf } from "../timetable/testing/meaning.ts";
import {
  dataRules,
  portableRules,
  SAMPLE_DATA,
  seeded,
  soundRules,
  timelessRules,
  weekdayZeros,
} from "../timetable/testing/rules.ts";

/** Reads the vendor's grammar without our parser, and refuses AND beside OR within one pair of brackets. */
function isDeviceText(text: string): boolean {
  const test =
    /\$(?:DATE|TIME|WEEKDAY) (?:(?:[<>]=?|=) -?\d+|BETWEEN \{-?\d+, -?\d+\}|IN \{-?\d+(?:, -?\d+)*\})|TRUE|FALSE/g;
  const reduce = (rest: string): string => {
    const shorter = rest.replace(/NOT x|\(x(?: AND x)*\)|\(x(?: OR x)*\)/g, "x");
    return shorter === rest ? rest : reduce(shorter);
  };
  return reduce(`(${text.replace(test, "x")})`) === "x";
}

it.each([
  ["$TIME < 7:15am // early", "$TIME < 26100000"],
  ["$WEEKDAY IN {SAT..MON}", "$WEEKDAY IN {0, 1, 6}"],
  ["$DATE != 1970-01-03", "NOT $DATE = 172800000"],
  ["$WEEKDAY = 1 OR $WEEKDAY = 2 AND $TIME < 5", "$WEEKDAY = 1 OR ($WEEKDAY = 2 AND $TIME < 5)"],
  ["TRUE AND ($DATE < 9223372036854775807)", "TRUE AND ($DATE < 9223372036854775807)"],
  ["// nothing", "TRUE"],
])("writes %s for a device", (source, expected) => {
  expect(compile(source).toPortable()).toBe(expected);
});

it("numbers weekdays by the setting", () => {
  expect(compile("$WEEKDAY = SUN", { weekdayZero: "monday" }).toPortable()).toBe("$WEEKDAY = 6");
});

it("needs a range for a calendar repeat, and lists its days within it", () => {
  const rule = compile("$WEEKDAY = MON AND nth($DATE) = 1");
  expect(() => rule.toPortable()).toThrow(expect.objectContaining({ code: "range-needed" }));
  expect(rule.toPortable({ from: "2026-01-05", to: "2026-02-02" })).toBe(
    `$DATE IN {${Date.UTC(2026, 0, 5)}, ${Date.UTC(2026, 1, 2)}}`,
  );
});

it("writes a week with holidays as a week, not day by day", () => {
  const rule = compile("$WEEKDAY IN {MON..FRI} AND $TIME >= 09:00 AND $DATE != DEC 25");
  expect(rule.toPortable({ from: "2026-01-01", to: "2027-12-31" }).length).toBeLessThan(200);
});

it("gives strict device text that means the same", () => {
  const property = fc.property(fc.oneof(timelessRules, dataRules), weekdayZeros, (source, weekdayZero) => {
    const text = compile(source, { weekdayZero }).toPortable({ data: SAMPLE_DATA });
    expect(text).toSatisfy(isDeviceText);
    expect(timesOf(text, { weekdayZero })).toEqual(timesOf(source, { weekdayZero }));
  });
  fc.assert(property, seeded(100));
});

it("only adds brackets to a rule that is already portable", () => {
  const property = fc.property(portableRules, (source) => {
    const text = compile(source).toPortable();
    expect(text).toSatisfy(isDeviceText);
    expect(text.replace(/[()]/g, "")).toBe(source.replace(/[()]/g, ""));
    expect(timesOf(text)).toEqual(timesOf(source));
    expect(compile(text).toPortable()).toBe(text);
  });
  fc.assert(property, seeded(100));
});

it("folds the calendar and the data over a range, both ends included", () => {
  const window = { from: Date.UTC(2026, 1, 27), to: Date.UTC(2026, 4, 2), data: SAMPLE_DATA };
  const property = fc.property(soundRules, weekdayZeros, (source, weekdayZero) => {
    const rule = compile(source, { weekdayZero });
    const text = rule.toPortable({ from: "2026-02-27", to: "2026-05-01", data: SAMPLE_DATA });
    expect(text).toSatisfy(isDeviceText);
    expect(compile(text, { weekdayZero }).intervals(window)).toEqual(rule.intervals(window));
  });
  fc.assert(property, seeded(80));
});

it.each([
  "year($DATE) = 2027 AND month($DATE) = JUN",
  "$DATE IN {2027-06-01..2027-06-30} AND $WEEKDAY = SAT AND nth($DATE) = 2",
  "year($DATE) >= 2027 AND $TIME < 12:00",
])("needs no range for %s, which does not repeat by the calendar", (source) => {
  const window = { from: Date.UTC(2026, 0, 1), to: Date.UTC(2030, 0, 1) };
  const device = compile(compile(source).toPortable(), { dialect: "portable" });
  expect(device.intervals(window)).toEqual(compile(source).intervals(window));
});
