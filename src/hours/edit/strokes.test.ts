import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, compile, equivalent } from "../../index.ts";
import { daysLeftInMonth, monthDayOf, nthInMonth, weekdayOf } from "../../time/calendar.ts";
import { minus, plus, spansOf } from "../../timetable/edges.ts";
import { seeded } from "../../timetable/testing/rules.ts";
import {
  after,
  clear,
  copy,
  DATA,
  DATES,
  DAY,
  DAYS,
  dayIn,
  dragEnd,
  erase,
  FORTNIGHTLY,
  HOUR,
  layeredRules,
  MONDAY,
  MONTHLY,
  move,
  OFFICE,
  paint,
  remove,
  repeats,
  retype,
  season,
  seenIn,
  strokesWith,
  tangledRules,
  timesIn,
  WEEKLY,
  YEARLY,
} from "../testing/schedules.ts";

const WEEKDAYS_ON = [0, 1, 2, 3, 4];
const FRIDAY_NIGHT = "($WEEKDAY = FRI AND $TIME >= 22:00)\nOR ($WEEKDAY = SAT AND $TIME < 02:00)";
const daysOf = (source, ...days) => days.map((day) => dayIn(source, day));

describe("the text after a stroke", () => {
  it.each(["", "FALSE"])("replaces %j", (source) => {
    expect(after(source, paint(WEEKDAYS_ON, 9, 17))).toBe(OFFICE);
  });

  it("groups days with equal hours, however they were painted", () => {
    const strokes = [3, 0, 4, 1, 2].flatMap((day) => [paint([day], 13, 17), paint([day], 9, 13)]);
    expect(after("FALSE", ...strokes)).toBe(OFFICE);
  });

  it("keeps comments and untouched clauses to the letter", () => {
    const source =
      "// shop\n($weekday in {1,2} and $time between {9am, 5pm}) // early week\nOR ($WEEKDAY = SAT AND $TIME < 12:00) // market";
    expect(after(source, paint([5], 12, 14))).toBe(
      "// shop\n($weekday in {1,2} and $time between {9am, 5pm}) // early week\nOR ($WEEKDAY = SAT AND $TIME < 2pm) // market",
    );
  });

  it("keeps each of two comments that say the same", () => {
    const source = "($WEEKDAY = MON // note\nOR open) AND ($WEEKDAY = MON // note\nOR $WEEKDAY = TUE)";
    expect(after(source, erase([0], 9, 17)).match(/note/g)).toHaveLength(2);
  });

  it("takes a block's comment along to another day", () => {
    const text = after(`(${OFFICE})\nOR ($WEEKDAY = SAT AND $TIME < 12:00) // market`, move(5, 1, 1, 0));
    expect(text).toBe(`(${OFFICE})\nOR ($WEEKDAY = SUN AND $TIME < 12:00) // market`);
  });

  it("does not take two slashes in a string for a comment", () => {
    const text = after(`${OFFICE} AND site != 'https://x' // ours`, paint([0], 8, 9), retype(1, 10, [9, 12]));
    expect(text).toContain("site != 'https://x'");
    expect(text.match(/\/\/ ours/g)).toHaveLength(1);
  });

  it("keeps a device rule portable, and leaves no last millisecond behind", () => {
    const source = "($TIME BETWEEN {32400000, 61200000}) AND (NOT $WEEKDAY IN {0, 6})";
    const text = after(source, erase([4], 9, 17), erase([0], 12, 17, DATES));
    expect(check(text, { dialect: "portable" })).toEqual([]);
    const lengths = spansOf(timesIn(text, DATA, { fromDay: MONDAY, toDay: MONDAY + 7 })).map(([from, to]) => to - from);
    expect(lengths.map((ms) => Math.round(ms / HOUR))).toEqual([3, 8, 8, 8]);
  });

  it.each([
    [YEARLY, "$DATE = DEC 21 AND $TIME < 09:00"],
    [MONTHLY, "nth($DATE) = 3 AND $WEEKDAY = MON AND $TIME < 09:00"],
    [{ kind: "monthly", fromEnd: true }, "nth_last($DATE) = 2 AND $WEEKDAY = MON AND $TIME < 09:00"],
    [
      FORTNIGHTLY,
      "weeks_since($DATE, 2026-12-21) % 2 = 0\nAND $WEEKDAY = MON AND $TIME < 09:00\nAND $DATE >= 2026-12-21",
    ],
  ])("writes the repeat %j", (repeat, expected) => {
    expect(after("FALSE", paint([0], 0, 9, repeat))).toBe(expected);
  });

  it("starts every other week in the week shown", () => {
    expect(daysOf(after("FALSE", paint([1], 9, 10, FORTNIGHTLY)), -13, 1, 8, 15)).toEqual(["", "9-10", "", "9-10"]);
  });

  it("has no warning or note, whatever was painted", () => {
    const text = after(
      OFFICE,
      erase([4, 5], 12, 20, season(0, 60)),
      paint([4], 22, 26),
      clear(4, YEARLY),
      retype(3, 10, [9, 13], DATES),
      paint([1], 19, 21, FORTNIGHTLY),
    );
    expect(check(text), text).toEqual([]);
  });

  it("has a size that follows its meaning, not the number of strokes", () => {
    const strokes = fc.array(strokesWith(fc.constantFrom(WEEKLY, WEEKLY, DATES)), { minLength: 40, maxLength: 40 });
    const property = fc.property(strokes, (some) => {
      const source = after("FALSE", ...some);
      const edges = timesIn(source, DATA, { fromDay: MONDAY - 7, toDay: MONDAY + 8 });
      expect(source.match(/\$TIME/g)?.length ?? 0, source).toBeLessThanOrEqual(edges.length + 8);
      expect(edges.filter((edge) => edge % HOUR !== 0)).toEqual([]);
      const all = [0, 1, 2, 3, 4, 5, 6];
      const filled = after(source, paint(all, 0, 24), paint([...all, 7], 0, 24, DATES));
      expect(equivalent(compile(filled), compile("TRUE")), filled).toBe(true);
    });
    fc.assert(property, seeded(10));
  });
});

describe("a closure", () => {
  it("holds when the week gets longer", () => {
    const text = after(OFFICE, erase([4], 9, 17, DATES), paint([4], 17, 20));
    expect(text).toContain("AND $DATE != 2026-12-25");
    expect(daysOf(text, 4, -3)).toEqual(["", "9-20"]);
  });

  it.each([DATES, YEARLY, season(4, 30)])("holds when it comes before the week, as %j", (repeat) => {
    expect(daysOf(after("FALSE", clear(4, repeat), paint(WEEKDAYS_ON, 9, 17)), 3, 4, -3)).toEqual(["9-17", "", "9-17"]);
  });

  it.each(["$DATE != JAN 1", "open"])("takes the whole day when all its hours are erased, beside %s", (unknown) => {
    expect(after(`${OFFICE} AND ${unknown}`, erase([4], 9, 17, DATES))).toContain("AND $DATE != 2026-12-25");
  });

  it("holds where only one alternative has it", () => {
    const text = after(`(${OFFICE} AND $DATE != 2026-12-25) OR $WEEKDAY = SUN`, paint([4], 17, 20));
    expect(daysOf(text, 4, -3)).toEqual(["", "9-20"]);
  });

  it("goes when the usual hours are painted back", () => {
    expect(after(OFFICE, erase([4], 9, 17, DATES), paint([4], 9, 17, DATES))).toBe(OFFICE);
  });

  it("keeps its name when the day is given hours", () => {
    const text = after(`${OFFICE}\nAND $DATE != 2026-12-24 // Christmas Eve`, paint([3], 9, 13, DATES));
    expect(text).toBe(
      `${OFFICE}\nAND $DATE != 2026-12-24 // Christmas Eve\nOR ($DATE = 2026-12-24 AND $TIME >= 09:00 AND $TIME < 13:00)`,
    );
  });
});

it.each([DATES, YEARLY])("keeps all of a %j stroke when the week under it is cleared", (repeat) => {
  expect(dayIn(after(OFFICE, paint([2], 7, 12, repeat), clear(9)), 2)).toBe("7-12");
});

describe("a night", () => {
  it("is the same however it is painted", () => {
    expect(after("FALSE", paint([4], 22, 26))).toBe(FRIDAY_NIGHT);
    expect(after("FALSE", paint([4], 22, 24), paint([5], 0, 2))).toBe(FRIDAY_NIGHT);
  });

  it("stays when the day on which it ends is cleared", () => {
    const source = after(FRIDAY_NIGHT, paint([5], 10, 14));
    expect(after(source, clear(5))).toBe(FRIDAY_NIGHT);
    expect(daysOf(after(source, clear(5, DATES)), 5, 12)).toEqual(["0-2", "0-2 10-14"]);
  });

  it.each([DATES, YEARLY, MONTHLY, season(0, 6)])("goes with the day on which it starts, under %j", (repeat) => {
    expect(daysOf(after(FRIDAY_NIGHT, clear(4, repeat)), 4, 5, 11, 12)).toEqual(["", "", "22-24", "0-2"]);
  });

  it("stays closed when it is made longer, and when it is painted after the closure", () => {
    const longer = after(FRIDAY_NIGHT, clear(4, DATES), dragEnd(12, 2, 3));
    expect(daysOf(longer, 5, 12)).toEqual(["", "0-3"]);
    expect(daysOf(after(OFFICE, clear(4, YEARLY), paint([4], 22, 26)), 5, 12)).toEqual(["", "0-2"]);
  });

  it("belongs to a season by its evening", () => {
    const text = after("FALSE", paint([4], 22, 24, season(0, 18)), paint([5], 0, 2, season(0, 18)));
    expect(daysOf(text, 18, 19, 25)).toEqual(["22-24", "0-2", ""]);
  });

  it("is moved, copied and removed whole, from either half", () => {
    expect(daysOf(after(FRIDAY_NIGHT, move(4, 23, 0, -1)), 4, 5)).toEqual(["21-24", "0-1"]);
    expect(daysOf(after(FRIDAY_NIGHT, copy(4, [5])), 4, 5, 6)).toEqual(["22-24", "0-2 22-24", "0-2"]);
    expect(after(FRIDAY_NIGHT, remove(5, 1))).toBe("FALSE");
  });

  it("can end sooner on one date, beside a condition on data, and be put back", () => {
    const source = `open AND (${FRIDAY_NIGHT})`;
    const sooner = after(source, dragEnd(5, 2, 1, DATES));
    expect(daysOf(sooner, 5, 12)).toEqual(["0-1", "0-2"]);
    expect(timesIn(sooner, { open: false })).toEqual([]);
    expect(timesIn(after(sooner, dragEnd(5, 1, 2)))).toEqual(timesIn(source));
  });
});

describe("any stroke with a chosen repeat, on any rule", () => {
  function repeatsOn(repeat, painted, day) {
    if (repeat.kind === "dates") return day === painted;
    if (repeat.kind === "yearly") return monthDayOf(day) === monthDayOf(painted);
    if (weekdayOf(day) !== weekdayOf(painted)) return false;
    const weeksLeft = (each) => Math.floor(daysLeftInMonth(each) / 7);
    if (repeat.kind === "monthly")
      return repeat.fromEnd ? weeksLeft(day) === weeksLeft(painted) : nthInMonth(day) === nthInMonth(painted);
    if (repeat.kind === "fortnightly") return day >= painted && (day - painted) % 14 === 0;
    return repeat.kind === "weekly" || (day >= repeat.days.fromDay && day < repeat.days.toDay);
  }
  // Afternoons, which no night reaches.
  const marked = fc.tuple(fc.nat(6), fc.constantFrom([13, 15], [14, 19], [16, 17]), repeats, fc.boolean());

  it("changes only the marked time, on the days of the repeat, and keeps every comment", () => {
    const property = fc.property(
      fc.oneof(tangledRules, layeredRules),
      marked,
      (source, [day, [from, to], repeat, isOn]) => {
        fc.pre(isOn || repeat !== WEEKLY);
        const text = after(source, (isOn ? paint : erase)([day], from, to, repeat));
        const [before, now] = [seenIn(source), seenIn(text)];
        const days = DAYS.filter((each) => repeatsOn(repeat, MONDAY + day, each));
        const hours = days.flatMap((each) => [each * DAY + from * HOUR, each * DAY + to * HOUR]);
        expect(minus(now, isOn ? plus(before, hours) : before), text).toEqual([]);
        // Erasing all of a yearly day's hours closes it, on whichever weekday it falls.
        const mayGo = isOn ? [] : repeat === YEARLY ? days.flatMap((each) => [each * DAY, (each + 2) * DAY]) : hours;
        expect(minus(minus(before, now), mayGo), text).toEqual([]);
        if (repeat === DATES) expect(now, text).toEqual((isOn ? plus : minus)(before, hours));
        expect(text.split("// note").length).toBe(source.split("// note").length);
      },
    );
    fc.assert(property, seeded(250));
  });

  it("changes all of the marked time where there is only a usual week under it", () => {
    const weeks = fc.array(strokesWith(fc.constant(WEEKLY)), { maxLength: 3 }).map((some) => after(OFFICE, ...some));
    const property = fc.property(weeks, marked, (source, [day, [from, to], repeat, isOn]) => {
      const text = after(source, (isOn ? paint : erase)([day], from, to, repeat));
      const days = DAYS.filter((each) => repeatsOn(repeat, MONDAY + day, each));
      const hours = days.flatMap((each) => [each * DAY + from * HOUR, each * DAY + to * HOUR]);
      expect(seenIn(text), text).toEqual((isOn ? plus : minus)(seenIn(source), hours));
    });
    fc.assert(property, seeded(100));
  });
});
