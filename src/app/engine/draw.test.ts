import fc from "fast-check";
import { expect, it } from "vitest";
import { environmentOf } from "../../evaluate/environment.ts";
import { compile } from "../../index.ts";
import { dayOf, MS_PER_DAY } from "../../time/units.ts";
import { spansOf } from "../../timetable/edges.ts";
import { AWKWARD_WINDOWS, failingRules, SAMPLE_DATA, seeded, soundRules } from "../../timetable/testing/rules.ts";
import { draw } from "./draw.ts";

function drawn(source: string, fromDay: number) {
  const subject = { source, environment: environmentOf({ data: SAMPLE_DATA }) };
  return draw(subject, { fromDay, toDay: fromDay + 7 }).map(({ exact }) => spansOf(exact));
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

function orFailure(work: () => unknown) {
  try {
    return work();
  } catch (error) {
    return (error as { code: string }).code;
  }
}

it.each([
  ["sound", soundRules],
  ["failing", failingRules],
])("draws a week of a %s rule as the library lists it", (_, rules) => {
  const property = fc.property(rules, fc.constantFrom(...AWKWARD_WINDOWS), (source, { from }) => {
    expect(orFailure(() => drawn(source, dayOf(from)))).toEqual(orFailure(() => listed(source, dayOf(from))));
  });
  fc.assert(property, seeded(200));
});

it("refuses what cannot be drawn, even in a clause for another date", () => {
  expect(orFailure(() => drawn("$DATE = 2030-01-01 AND $TIME * $TIME > 5", 0))).toBe("not-drawable");
});
