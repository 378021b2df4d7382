import fc from "fast-check";
import { expect, it } from "vitest";
import { applyChanges } from "../base/changes.ts";
import { check } from "../rule/compile.ts";
import { timesOf } from "../timetable/testing/meaning.ts";
import { portableRules, seeded, soundRules, timelessRules, weekdayZeros } from "../timetable/testing/rules.ts";
import { codesOf } from "./testing/fixes.ts";

it.each([
  "",
  "FALSE",
  "$TIME <= 40000000 OR $TIME >= 44000000",
  "($TIME BETWEEN {28800000, 64800000}) AND (NOT $WEEKDAY IN {0, 1})",
  "$DATE >= 1780272000000 AND $DATE <= 1782777600000",
  "($DATE = 1780272000000) OR ($DATE = 1782777600000)",
  "(($TIME BETWEEN {0, 43200000}) AND ($DATE = 1780272000000)) OR (($WEEKDAY IN {1, 2}) AND ($TIME <= 10800000))",
  "$DATE <= -864000000",
  "TRUE AND ($WEEKDAY IN {1, 2, 3})",
  "TRUE AND $TIME >= 0 AND $TIME <= 86399999",
  "TRUE AND ($WEEKDAY IN {0, 1, 2, 3, 4, 5, 6}) AND ($TIME BETWEEN {0, 86400000})",
  "$WEEKDAY = 2 AND $TIME BETWEEN {0, 86399000}",
  "($TIME >= 21:00 AND $TIME < 24:00) OR ($TIME >= 00:00 AND $TIME < 06:00)",
  "$TIME >= 17:00 OR ($TIME < 02:00 AND $DATE - 1d != easter(year($DATE)))",
  "$WEEKDAY = SUN AND weeks_since($DATE, 2026-01-04) % 2 = 0 AND $TIME < 1pm",
  "$WEEKDAY = WED AND ((site = 'north' AND nth($DATE) = 1) OR (site = 'south' AND nth_last($DATE) = 1))",
  "($WEEKDAY IN {MON..FRI} AND day($DATE) = 1) OR ($WEEKDAY = MON AND day($DATE) <= 3)",
  "(month($DATE) = NOV AND day($DATE) >= 15) OR month($DATE) = DEC",
  "$DATE IN {DEC 18..JAN 6} AND $TIME % 20m < 5m",
  "$TIME >= hours[$WEEKDAY].opens - 30m AND $DATE + 1d NOT IN holidays",
  "$DATE + $TIME BETWEEN {#2026-05-01T18:00#, #2026-05-04T09:00#}",
])("has nothing to say about %j", (source) => {
  expect(codesOf(source)).toEqual([]);
});

it("reports separate mistakes separately, in the order of the text", () => {
  expect(codesOf("$TIME = 09:00 OR $WEEKDAY = 8 OR $DATE = 20260601")).toEqual([
    "instant-only",
    "out-of-range",
    "wrong-unit",
  ]);
});

it("offers only fixes that parse, and that keep a portable rule portable", () => {
  const rules = fc.oneof(
    fc.tuple(soundRules, fc.constant("full" as const)),
    fc.tuple(portableRules, fc.constant("portable" as const)),
  );
  const property = fc.property(rules, weekdayZeros, ([source, dialect], weekdayZero) => {
    const fixes = check(source, { weekdayZero }).flatMap((diagnostic) => diagnostic.fixes);
    const errors = fixes
      .flatMap(({ changes }) => check(applyChanges(source, changes), { weekdayZero, dialect }))
      .filter(({ severity }) => severity === "error");
    expect(errors).toEqual([]);
  });
  fc.assert(property, seeded(80));
});

it("keeps the meaning where a fix only tidies", () => {
  const property = fc.property(soundRules, (source) => {
    const tidied = check(source)
      .flatMap(({ fixes }) => fixes)
      .filter(({ title }) => title === "Remove it" || title === "Bracket the AND first")
      .map(({ changes }) => applyChanges(source, changes));
    fc.pre(tidied.length > 0);
    for (const text of tidied) expect(timesOf(text), text).toEqual(timesOf(source));
  });
  fc.assert(property, seeded(40));
});

it("says never or always only of what is so, give or take an included end", () => {
  const property = fc.property(fc.oneof(soundRules, timelessRules), (source) => {
    const claims = check(source).filter(({ code }) => code === "never-true" || code === "always-true");
    fc.pre(claims.length > 0);
    for (const { code, from, to } of claims) {
      const clause = `${code === "always-true" ? "NOT " : ""}(${source.slice(from, to)})`;
      expect(
        timesOf(clause).filter(({ start, end }) => end - start > 2),
        clause,
      ).toEqual([]);
    }
  });
  fc.assert(property, seeded(40));
});
