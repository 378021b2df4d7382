import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { common, shifted, uniteEdges } from "../timetable/edges.ts";
import { timesOf } from "../timetable/testing/meaning.ts";
import { seeded, soundRules } from "../timetable/testing/rules.ts";
import { daysIn } from "./conditions.ts";
import { shownOn } from "./edit/day-hours.ts";
import {
  DATA,
  DAY,
  hoursIn,
  layeredRules,
  MONDAY,
  OFFICE,
  programIn,
  seenIn,
  tangledRules,
  timesIn,
} from "./testing/schedules.ts";
import { styleOf } from "./write/style.ts";
import { writeHours } from "./write/write-hours.ts";

const rewritten = (source, change = (entry) => entry) => {
  const hours = hoursIn(source);
  return writeHours({ ...hours, entries: hours.entries.map(change) }, styleOf(programIn(source)));
};
/** Without its text, an entry can only be written from what the model knows of it. */
const forgetting = ({ clause: _clause, morning: _morning, ...entry }) => entry;

describe.each([
  ["tangled", tangledRules],
  ["layered", layeredRules],
])("any %s rule", (_name, rules) => {
  it("means the same, to the millisecond, once it is read and written", () => {
    const property = fc.property(rules, (source) => {
      for (const text of [rewritten(source), rewritten(source, forgetting)]) {
        expect(timesIn(text), text).toEqual(timesIn(source));
        expect(text.split("// note").length, text).toBe(source.split("// note").length);
      }
    });
    fc.assert(property, seeded(120));
  });

  it("has the hours in the model that the engine finds", () => {
    const window = { fromDay: MONDAY - 2, toDay: MONDAY + 13 };
    const property = fc.property(rules, (source) => {
      const { entries } = hoursIn(source);
      const days = daysIn([window.fromDay - 1, window.toDay]);
      const modelled = uniteEdges(days.map((day) => shifted(shownOn(entries, day), day * DAY)));
      expect(common(modelled, [window.fromDay * DAY, window.toDay * DAY])).toEqual(seenIn(source, DATA, window));
    });
    fc.assert(property, seeded(120));
  });
});

it("reads and writes every sort of rule that the language has", () => {
  const property = fc.property(soundRules, (source) => {
    const text = rewritten(source, forgetting);
    expect(timesOf(text), text).toEqual(timesOf(source));
  });
  fc.assert(property, seeded(100));
});

it("finds every night of its own text again, with closures that take the whole of it", () => {
  const property = fc.property(layeredRules, (source) => {
    const { entries } = hoursIn(source);
    expect(entries.filter(({ byCalendarDay }) => byCalendarDay)).toEqual([]);
  });
  fc.assert(property, seeded(120));
});

it.each([
  `// Shop\n${OFFICE} // weekdays\nAND $DATE != DEC 25 // Christmas\n// To review`,
  "($weekday in {1,2} and $time between {9am, 5pm}) // early week\n// The market\nOR ($WEEKDAY = SAT AND $TIME < 12:00)",
  `${OFFICE}\nAND $DATE NOT IN {\n  DEC 25, // Christmas\n  JAN 1 // New Year\n}`,
  "url = 'https://x' AND $TIME < 12:00",
  "($WEEKDAY = FRI AND $TIME >= 22:00) // the band\nOR ($WEEKDAY = SAT AND $TIME < 02:00) // last orders",
  "$WEEKDAY = FRI AND $TIME >= 22:00\nAND $DATE != DEC 25\nOR ($WEEKDAY = SAT AND $TIME < 02:00 AND $DATE - 1d != DEC 25)",
])("writes %j back letter for letter", (source) => {
  expect(rewritten(source)).toBe(source);
});
