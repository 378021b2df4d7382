import fc from "fast-check";
import { expect, it } from "vitest";
import { orError, RuleError } from "../base/errors.ts";
import { environmentOf } from "../evaluate/environment.ts";
import { compile } from "../index.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import { spansOf } from "../timetable/edges.ts";
import { AWKWARD_WINDOWS, failingRules, SAMPLE_DATA, seeded, soundRules } from "../timetable/testing/rules.ts";
import { answerAbout } from "./answer.ts";
import { ruleDays } from "./days.ts";

function drawn(source: string, fromDay: number) {
  const subject = { source, environment: environmentOf({ data: SAMPLE_DATA }) };
  return ruleDays(subject, { fromDay, toDay: fromDay + 7 }).map(({ exact }) => spansOf(exact));
}

function listed(source: string, fromDay: number) {
  const rule = compile(source);
  return Array.from({ length: 7 }, (_, index) => {
    const from = (fromDay + index) * MS_PER_DAY;
    return rule
      .intervals({ from, to: from + MS_PER_DAY, data: SAMPLE_DATA })
      .map(({ start, end }) => [start - from, end - from]);
  });
}

it.each([
  ["sound", soundRules, { leastDrawn: 200, leastRefused: 0 }],
  ["failing", failingRules, { leastDrawn: 100, leastRefused: 10 }],
])("draws a week of a %s rule as the library lists it", (_, rules, { leastDrawn, leastRefused }) => {
  const counts = { drawn: 0, refused: 0 };
  const property = fc.property(rules, fc.constantFrom(...AWKWARD_WINDOWS), (source, { from }) => {
    // Only a refusal in our own words is caught. A crash on either side fails the test.
    const expected = orError(() => listed(source, dayOf(from)));
    const { value, failure } = answerAbout({ source }, () => drawn(source, dayOf(from)));
    if (expected instanceof RuleError) expect(failure?.code).toBe(expected.code);
    else expect(value).toEqual(expected);
    counts[failure ? "refused" : "drawn"]++;
  });
  fc.assert(property, seeded(200));
  expect(counts.drawn).toBeGreaterThanOrEqual(leastDrawn);
  expect(counts.refused).toBeGreaterThanOrEqual(leastRefused);
});

it("refuses what cannot be drawn, even in a clause for another date", () => {
  const source = "$DATE = 2030-01-01 AND $TIME * $TIME > 5";
  expect(answerAbout({ source }, () => drawn(source, 0)).failure?.code).toBe("not-drawable");
});
