import fc from "fast-check";
import { expect, it } from "vitest";
import { compile, equivalent, RuleError } from "../index.ts";
import { timesOf } from "../timetable/testing/meaning.ts";
import { dataRules, seeded, timelessRules } from "../timetable/testing/rules.ts";

function verdict(left: string, right: string): boolean | string {
  try {
    return equivalent(compile(left), compile(right));
  } catch (error) {
    if (error instanceof RuleError) return error.code;
    throw error;
  }
}

it.each<[string, string, boolean | string]>([
  ["", "$TIME >= 0", true],
  ["$WEEKDAY IN {SAT..MON}", "NOT $WEEKDAY BETWEEN {2, 5}", true],
  ["$TIME BETWEEN {09:00, 17:00}", "$TIME >= 09:00 AND $TIME < 17:00:00.001", true],
  ["$TIME BETWEEN {09:00, 17:00}", "$TIME >= 09:00 AND $TIME < 17:00", false],
  ["$DATE IN {2026-12-21..2026-12-27} AND $WEEKDAY = FRI", "$DATE = 2026-12-25", true],
  ["$DATE != 9000-01-01", "TRUE", false],
  ["$DATE + $TIME >= #2026-05-04T18:00#", "$DATE > 2026-05-04 OR ($DATE = 2026-05-04 AND $TIME >= 18:00)", true],
  ["nth($DATE) = 1", "day($DATE) <= 7", true],
  ["$DATE IN {DEC 1..DEC 31}", "month($DATE) = DEC", true],
  ["$DATE = FEB 29 AND $WEEKDAY = MON", "FALSE", false],
  ["days_left($DATE) = 0 AND month($DATE) = FEB", "$DATE = FEB 28", false],
  ["nth($DATE) = 1 AND $DATE != 2500-01-01", "day($DATE) <= 7", false],
  ["year($DATE) = 2026", "$DATE IN {2026-01-01..2026-12-31}", "undecidable"],
  ["NOT (a AND b)", "NOT b OR NOT a", true],
  ["5 < stock AND $WEEKDAY = 1", "$WEEKDAY = MON AND stock > 5", true],
  ["stock > 5", "stock >= 5", false],
  ["stock > 5", "NOT stock <= 5", false],
  ["a AND $TIME < 12:00", "b AND $TIME < 12:00", false],
  ["stock > 5 AND stock > 3", "stock > 5", "undecidable"],
  ["$TIME * 2 < 12:00", "$TIME < 09:00", false],
  ["$TIME * 2 < 12:00", "$TIME < 06:00", "undecidable"],
])("holds %j against %j: %s", (left, right, expected) => {
  expect(verdict(left, right)).toBe(expected);
});

it("reads each rule's weekday numbers by its own setting", () => {
  const fromMonday = (source: string) => compile(source, { weekdayZero: "monday" });
  expect(equivalent(compile("$WEEKDAY = 0"), fromMonday("$WEEKDAY = 0"))).toBe(false);
  expect(equivalent(compile("$WEEKDAY = 0"), fromMonday("$WEEKDAY = 6"))).toBe(true);
  expect(equivalent(compile("$WEEKDAY = day"), fromMonday("$WEEKDAY = day"))).toBe(false);
});

it("does not take two custom functions of one name for the same", () => {
  const [yes, no] = [true, false].map((answer) =>
    compile("open()", { functions: { open: { arity: 0, call: () => answer } } }),
  );
  expect(equivalent(yes, yes)).toBe(true);
  expect(equivalent(yes, no)).toBe(false);
});

it("proves De Morgan's law, and tells a rule from its opposite", () => {
  const property = fc.property(timelessRules, timelessRules, (a, b) => {
    expect(verdict(`NOT ((${a}) AND (${b}))`, `NOT (${b}) OR NOT (${a})`)).toBe(true);
    expect(verdict(a, `NOT (${a})`)).toBe(false);
  });
  fc.assert(property, seeded(40));
});

it("never calls rules the same that are seen to differ", () => {
  const property = fc.property(dataRules, dataRules, (a, b) => {
    const wider = `(${a}) OR (${b})`;
    fc.pre(JSON.stringify(timesOf(a)) !== JSON.stringify(timesOf(wider)));
    expect(verdict(a, wider)).not.toBe(true);
  });
  fc.assert(property, seeded(40));
});
