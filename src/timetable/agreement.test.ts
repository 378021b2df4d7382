import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compile, RuleError, runInstructions, toInstructions } from "../index.ts";
import {
  AWKWARD_WINDOWS,
  calendarRules,
  SAMPLE_DATA as data,
  dataRules,
  failingRules,
  portableRules,
  seeded,
  soundRules,
  timelessRules,
  weekdayZeros,
} from "./testing/rules.ts";

const HALF_HOUR_MS = 1_800_000;
const windows = fc.constantFrom(...AWKWARD_WINDOWS);

/** Half hours catch a span that the timetable lacks altogether, and so has no edge for. */
function halfHours(from: number, to: number): number[] {
  return Array.from({ length: (to - from) / HALF_HOUR_MS }, (_, index) => from + index * HALF_HOUR_MS);
}

function orCode<Result>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof RuleError) return error.code;
    throw error;
  }
}

describe.each([
  ["portable", portableRules],
  ["timeless", timelessRules],
  ["calendar", calendarRules],
  ["data", dataRules],
  ["mixed", soundRules],
])("random %s rules", (_, rules) => {
  it("are the same to the timetable, the closures and the machine, at and beside every edge", () => {
    const property = fc.property(rules, windows, weekdayZeros, (source, { from, to, timeZone }, weekdayZero) => {
      const rule = compile(source, { weekdayZero });
      const instructions = JSON.parse(JSON.stringify(toInstructions(rule)));
      const intervals = rule.intervals({ from, to, timeZone, data });
      const isOn = (at: number): boolean => intervals.some(({ start, end }) => start <= at && at < end);
      const edges = intervals.flatMap(({ start, end }) => [start, end]);
      expect(edges).toEqual([...new Set(edges)].sort((a, b) => a - b));

      const nearEdges = [from, ...edges].flatMap((at) => [at - 1, at, at + 1]).filter((at) => at >= from && at < to);
      const byClosures = (at: number): boolean => rule.test({ at, timeZone, data });
      const byMachine = (at: number): boolean =>
        runInstructions(instructions, { at, timeZone, data, weekdayZero }) === true;
      expect([...nearEdges, ...halfHours(from, to)].filter((at) => byClosures(at) !== isOn(at))).toEqual([]);
      expect(nearEdges.filter((at) => byMachine(at) !== isOn(at))).toEqual([]);
    });
    fc.assert(property, seeded(60));
  });

  it("change next at the next edge of their intervals", () => {
    const property = fc.property(rules, windows, (source, { from, to, timeZone }) => {
      const rule = compile(source);
      const changes = rule
        .intervals({ from, to, timeZone, data })
        .flatMap(({ start, end }) => [
          { at: start, active: true },
          { at: end, active: false },
        ])
        .filter(({ at }) => at > from && at < to);
      fc.pre(changes.length > 0);
      changes.forEach((change, index) => {
        expect(rule.nextChange({ at: changes[index - 1]?.at ?? from, timeZone, data })).toEqual(change);
        expect(rule.nextChange({ at: change.at - 1, timeZone, data })).toEqual(change);
      });
    });
    fc.assert(property, seeded(25));
  });
});

it("fails to draw a window just when evaluating fails within it", () => {
  const property = fc.property(failingRules, windows, (source, { from, to, timeZone }) => {
    const rule = compile(source);
    const test = (at: number): boolean | string => orCode(() => rule.test({ at, timeZone, data }));
    const draw = (start: number, end: number) => orCode(() => rule.intervals({ from: start, to: end, timeZone, data }));
    const instants = halfHours(from, to).filter((_, index) => index % 23 === 0);
    const drawnAlone = instants.map((at) => draw(at, at + 1));
    expect(drawnAlone.map((drawn) => (typeof drawn === "string" ? drawn : drawn.length > 0))).toEqual(
      instants.map(test),
    );
    if (instants.some((at) => typeof test(at) === "string")) expect(draw(from, to)).toBe("division-by-zero");
  });
  fc.assert(property, seeded(50));
});
