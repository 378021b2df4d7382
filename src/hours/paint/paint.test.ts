import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { exceptionsOf } from "../../english/exceptions.ts";
import { withData } from "../../evaluate/program.ts";
import { check, compile, equivalent } from "../../index.ts";
import { programOf } from "../../rule/options.ts";
import { civilDateOf, epochDayOf, nthInMonth, weekdayOf } from "../../time/calendar.ts";
import { either, leftOnly, mergeEdges, onlyOne } from "../../timetable/edges.ts";
import { Knowledge } from "../../timetable/knowledge.ts";
import { Tabulator } from "../../timetable/tabulator.ts";
import { patternOn, smoothPattern } from "../../timetable/timetable.ts";
import { isGuard } from "./clause.ts";
import { narrowStroke } from "./held.ts";
import { paint } from "./paint.ts";
import { isAnniversary, isOneOff, readPlan } from "./plan.ts";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const MONDAY = epochDayOf(2026, 12, 21);
const WEEKLY = { kind: "weekly" };
const DATES = { kind: "dates" };
const OFFICE = "$WEEKDAY IN {MON..FRI} AND $TIME >= 09:00 AND $TIME < 17:00";

const marks = (days, from, to) => days.map((day) => ({ day: MONDAY + day, fromMs: from * HOUR, toMs: to * HOUR }));
const apply = (source, ...strokes) => strokes.reduce((text, stroke) => paint(programOf(text), stroke), source);

describe("the text after a stroke", () => {
  it.each(["", "FALSE"])("replaces %j", (source) => {
    expect(apply(source, { repeat: WEEKLY, on: marks([0, 1, 2, 3, 4], 9, 17) })).toBe(OFFICE);
  });

  it("groups days with equal hours, however they were painted", () => {
    const strokes = [3, 0, 4, 1, 2].flatMap((day) => [marks([day], 13, 17), marks([day], 9, 13)]);
    expect(apply("FALSE", ...strokes.map((on) => ({ repeat: WEEKLY, on })))).toBe(OFFICE);
  });

  it("keeps Christmas closed when Fridays get longer", () => {
    const text = apply(OFFICE, { repeat: DATES, off: marks([4], 9, 17) }, { repeat: WEEKLY, on: marks([4], 17, 26) });
    expect(text).toContain("AND $DATE != 2026-12-25");
    const rule = compile(text);
    expect(rule.test({ at: Date.UTC(2026, 11, 25, 18) })).toBe(false);
    expect(rule.test({ at: Date.UTC(2026, 11, 18, 18) })).toBe(true);
    expect(rule.test({ at: Date.UTC(2026, 11, 19, 1) })).toBe(true);
  });

  it.each(["$DATE != JAN 1", "open"])("closes the whole day when all its hours are erased, beside %s", (unknown) => {
    const text = apply(`${OFFICE} AND ${unknown}`, { repeat: DATES, off: marks([4], 9, 17) });
    expect(text).toContain("AND $DATE != 2026-12-25");
  });

  it("closes a day that is off anyway, so that it stays closed", () => {
    const text = apply(OFFICE, { repeat: DATES, off: marks([5], 0, 24) }, { repeat: WEEKLY, on: marks([5], 10, 14) });
    expect([26, 19].map((day) => compile(text).test({ at: Date.UTC(2026, 11, day, 11) }))).toEqual([false, true]);
  });

  it.each([DATES, { kind: "yearly" }])("keeps all of a %j stroke when the week under it is cleared", (repeat) => {
    const text = apply(OFFICE, { repeat, on: marks([2], 7, 12) }, { repeat: WEEKLY, off: marks([2], 0, 24) });
    expect(compile(text).intervals({ from: (MONDAY + 2) * DAY, to: (MONDAY + 3) * DAY })).toEqual([
      { start: Date.UTC(2026, 11, 23, 7), end: Date.UTC(2026, 11, 23, 12) },
    ]);
  });

  it("keeps holidays that only one alternative has", () => {
    const text = apply(`(${OFFICE} AND $DATE != 2026-12-25) OR $WEEKDAY = SUN`, {
      repeat: WEEKLY,
      on: marks([4], 17, 20),
    });
    expect([25, 18].map((day) => compile(text).test({ at: Date.UTC(2026, 11, day, 18) }))).toEqual([false, true]);
  });

  it("keeps comments and untouched clauses to the letter", () => {
    const source =
      "// shop\n($weekday in {1,2} and $time between {9am, 5pm}) // early week\nOR ($WEEKDAY = SAT AND $TIME < 12:00) // market";
    const text = apply(source, { repeat: WEEKLY, on: marks([5], 12, 14) });
    expect(text).toBe(
      "// shop\n($weekday in {1,2} and $time between {9am, 5pm}) // early week\nOR ($WEEKDAY = SAT AND $TIME < 2pm) // market",
    );
  });

  it("keeps each of two comments that say the same", () => {
    const source = "($WEEKDAY = MON // note\nOR open) AND ($WEEKDAY = MON // note\nOR $WEEKDAY = TUE)";
    expect(apply(source, { repeat: WEEKLY, off: marks([0], 9, 17) }).match(/note/g)).toHaveLength(2);
  });

  it("gives a season's break no warning or note", () => {
    const season = { fromDay: MONDAY, toDay: MONDAY + 60 };
    expect(check(apply(OFFICE, { repeat: { kind: "weekly", season }, off: marks([4, 5], 12, 20) }))).toEqual([]);
  });

  it("keeps a device rule portable, and leaves no last millisecond behind", () => {
    const source = "($TIME BETWEEN {32400000, 61200000}) AND (NOT $WEEKDAY IN {0, 6})";
    const text = apply(source, { repeat: WEEKLY, off: marks([4], 9, 17) }, { repeat: DATES, off: marks([0], 12, 17) });
    expect(check(text, { dialect: "portable" })).toEqual([]);
    const ends = compile(text)
      .intervals({ from: MONDAY * DAY, to: (MONDAY + 7) * DAY })
      .map(({ start, end }) => Math.round((end - start) / HOUR));
    expect(ends).toEqual([3, 8, 8, 8]);
  });

  it("drops an exception that is painted back to the usual hours", () => {
    expect(apply(OFFICE, { repeat: DATES, off: marks([4], 9, 17) }, { repeat: DATES, on: marks([4], 9, 17) })).toBe(
      OFFICE,
    );
  });

  it.each([
    [{ kind: "yearly" }, "$DATE = DEC 21 AND $TIME < 09:00"],
    [{ kind: "monthly" }, "nth($DATE) = 3 AND $WEEKDAY = MON AND $TIME < 09:00"],
    [{ kind: "monthly", fromEnd: true }, "nth_last($DATE) = 2 AND $WEEKDAY = MON AND $TIME < 09:00"],
    [
      { kind: "fortnightly", weekStartDay: MONDAY },
      "weeks_since($DATE, 2026-12-21) % 2 = 0 AND $WEEKDAY = MON AND $TIME < 09:00",
    ],
  ])("writes the repeat %j", (repeat, expected) => {
    expect(apply("FALSE", { repeat, on: marks([0], 0, 9) })).toBe(expected);
  });
});

describe("exceptions", () => {
  it("take their name with them when removed", () => {
    const source = `${OFFICE}\nAND $DATE != 2026-12-25 // Christmas\nAND $DATE != 2027-01-01 // New Year\n// To review`;
    const [christmas] = exceptionsOf(Knowledge.of(programOf(source)), false);
    expect(christmas.remove()).toBe(`${OFFICE}\nAND $DATE != 2027-01-01 // New Year\n// To review`);
  });

  it("are listed, and each can be removed", () => {
    const text = apply(
      OFFICE,
      { repeat: DATES, off: marks([3, 4], 9, 17) },
      { repeat: DATES, on: marks([6], 10, 12) },
      { repeat: { kind: "yearly" }, off: marks([11], 0, 24) },
    );
    const listOf = (source) => exceptionsOf(Knowledge.of(programOf(source)), false);
    expect(listOf(text).map(({ when, what }) => `${when}: ${what}`)).toEqual([
      "24–25 December 2026: off",
      "27 December 2026: on 10:00–12:00",
      "On 1 January every year: off",
    ]);
    const bare = [0, 0, 0].reduce((source) => listOf(source)[0].remove(), text);
    expect(equivalent(compile(bare), compile(OFFICE))).toBe(true);
  });
});

describe("any stroke on any rule", () => {
  const leaf = fc.constantFrom(
    "$WEEKDAY IN {MON..FRI}",
    "$WEEKDAY = SAT",
    "$WEEKDAY != 3",
    "$TIME BETWEEN {09:00, 17:00}",
    "$TIME < 12:00",
    "$TIME > 20:00",
    "$DATE != 2026-12-25",
    "$DATE NOT IN {2026-12-22..2026-12-28}",
    "$DATE = 2026-12-23",
    "$DATE >= 2026-12-24",
    "$DATE IN {2026-12-01..2027-01-10}",
    "nth($DATE) = 4",
    "$DATE != DEC 24",
    "open",
    "$TIME >= opens",
    "TRUE",
  );
  const { rule } = fc.letrec((tie) => ({
    rule: fc.oneof(
      { maxDepth: 3 },
      leaf,
      tie("chain"),
      tie("chain"),
      tie("rule").map((inner) => `NOT (${inner})`),
    ),
    chain: fc
      .tuple(fc.array(tie("rule"), { minLength: 2, maxLength: 3 }), fc.constantFrom(" AND ", " OR ", " // note\nOR "))
      .map(([parts, word]) => `(${parts.join(word)})`),
  }));
  const season = { fromDay: MONDAY - 20, toDay: MONDAY + 9 };
  const repeat = fc.constantFrom(
    WEEKLY,
    WEEKLY,
    DATES,
    DATES,
    { kind: "weekly", season },
    { kind: "yearly" },
    { kind: "monthly" },
    { kind: "fortnightly", weekStartDay: MONDAY },
  );
  const strokeWith = (repeats) =>
    fc
      .record({
        repeat: repeats,
        isOn: fc.boolean(),
        first: fc.nat(6),
        count: fc.nat(3),
        from: fc.nat(23),
        hours: fc.integer({ min: 1, max: 12 }),
      })
      .map(({ repeat, isOn, first, count, from, hours }) => {
        const days = [0, 1, 2, 3].map((step) => first + step).filter((day) => day <= Math.min(6, first + count));
        return { repeat, [isOn ? "on" : "off"]: marks(days, from, from + hours) };
      });

  function repeatsOn(repeat, painted, day) {
    if (repeat.kind === "dates") return day === painted;
    if (repeat.kind === "yearly")
      return ["month", "day"].every((part) => civilDateOf(day)[part] === civilDateOf(painted)[part]);
    if (weekdayOf(day) !== weekdayOf(painted)) return false;
    if (repeat.kind === "monthly") return nthInMonth(day) === nthInMonth(painted);
    if (repeat.kind === "fortnightly") return (day - painted) % 14 === 0;
    return !repeat.season || (day >= repeat.season.fromDay && day < repeat.season.toDay);
  }

  const window = { fromDay: MONDAY - 35, toDay: MONDAY + 42 };
  const days = Array.from({ length: window.toDay - window.fromDay }, (_, index) => window.fromDay + index);
  const tableOf = (program, data, root) => new Tabulator(withData(program, data), root).tabulate(window).on;

  function isExcepted(source, data) {
    const program = programOf(source);
    const plan = readPlan(Knowledge.of(program));
    const oneOffs = [...plan.extras, ...plan.terms.filter(isOneOff)];
    const guards = [
      ...plan.guards.flatMap(({ spans }) => spans),
      ...plan.terms.flatMap(({ factors }) => factors.filter((factor) => isGuard(Knowledge.of(program), factor))),
    ];
    const tables = guards.map((guard) => tableOf(program, data, guard));
    const yearly = plan.terms
      .filter(isAnniversary)
      .map(({ factors }) =>
        tableOf(programOf(factors.map(({ from, to }) => `(${source.slice(from, to)})`).join(" AND ")), data),
      );
    return (day) =>
      yearly.some((table) => patternOn(table, day).length > 0) ||
      oneOffs.some(({ dated }) => dated.has(day)) ||
      tables.some((table) => patternOn(table, day).join() !== `0,${DAY}`);
  }

  it("changes exactly the painted time, exceptions aside, and keeps every comment", () => {
    const property = fc.property(
      rule,
      fc.array(strokeWith(repeat), { minLength: 1, maxLength: 5 }),
      fc.boolean(),
      (start, strokes, open) => {
        const data = { open, opens: "08:00" };
        let source = start;
        for (const stroke of strokes) {
          const next = apply(source, stroke);
          const [before, after] = [source, next].map((text) => tableOf(programOf(text), data));
          const excepted = stroke.repeat.kind === "dates" ? () => false : isExcepted(source, data);
          for (const day of days) {
            let expected = smoothPattern(patternOn(before, day));
            const old = expected;
            for (const { day: painted, fromMs, toMs } of stroke.on ?? stroke.off) {
              const operation = stroke.on ? either : leftOnly;
              if (repeatsOn(stroke.repeat, painted, day))
                expected = mergeEdges(expected, [fromMs, Math.min(toMs, DAY)], operation);
              if (toMs > DAY && repeatsOn(stroke.repeat, painted, day - 1))
                expected = mergeEdges(expected, [0, toMs - DAY], operation);
            }
            const actual = smoothPattern(patternOn(after, day));
            // On an excepted date the painted time may stay as it was, but nothing else may change.
            const strays = mergeEdges(
              mergeEdges(actual, expected, onlyOne),
              excepted(day) ? mergeEdges(old, expected, onlyOne) : [],
              leftOnly,
            );
            if (strays.length > 0)
              expect.fail(`${source}\n=>\n${next}\nday ${day - MONDAY}: ${actual} instead of ${expected}`);
          }
          expect(next.split("// note").length).toBe(source.split("// note").length);
          source = next;
        }
      },
    );
    fc.assert(property, { seed: 4, numRuns: 400 });
  });

  it("shortens or lengthens a block on its day, and never does the opposite on another", () => {
    const data = { open: true, opens: "08:00" };
    const property = fc.property(rule, fc.nat(6), fc.constantFrom(-HOUR, HOUR), (source, weekday, stepMs) => {
      const program = programOf(source);
      const before = tableOf(program, data);
      const [fromMs, toMs] = smoothPattern(patternOn(before, MONDAY + weekday));
      fc.pre(toMs + stepMs > fromMs && toMs + stepMs <= DAY);
      const held = [{ day: MONDAY + weekday, fromMs, toMs }];
      const stroke = { repeat: WEEKLY, off: held, on: [{ ...held[0], toMs: toMs + stepMs }] };
      const next = paint(program, narrowStroke(program, data, stroke, held));
      const after = tableOf(programOf(next), data);
      const strip = [toMs, toMs + stepMs].sort((a, b) => a - b);
      for (const day of days) {
        const [old, now] = [before, after].map((table) => smoothPattern(patternOn(table, day)));
        const expected = mergeEdges(old, strip, stepMs > 0 ? either : leftOnly);
        const mustChange = day === MONDAY + weekday && !isExcepted(source, data)(day);
        const allowed = mustChange ? [] : mergeEdges(old, expected, onlyOne);
        if (mergeEdges(mergeEdges(now, expected, onlyOne), allowed, leftOnly).length > 0)
          expect.fail(`${source}\n=>\n${next}\nday ${day - MONDAY}: ${now} instead of ${expected}`);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 300 });
  });

  it("leaves text whose size follows its meaning, not the number of strokes", () => {
    const property = fc.property(
      fc.array(strokeWith(fc.constantFrom(WEEKLY, WEEKLY, DATES)), { minLength: 60, maxLength: 60 }),
      (strokes) => {
        const source = apply("FALSE", ...strokes);
        const table = tableOf(programOf(source));
        const blocks = days
          .filter((day) => day >= MONDAY - 7 && day < MONDAY + 8)
          .flatMap((day) => patternOn(table, day));
        expect(source.match(/\$TIME/g)?.length ?? 0).toBeLessThanOrEqual(blocks.length + 8);
        expect(blocks.filter((edge) => edge % HOUR !== 0)).toEqual([]);
        const cleared = apply(
          source,
          { repeat: WEEKLY, on: marks([0, 1, 2, 3, 4, 5, 6], 0, 24) },
          { repeat: DATES, on: marks([0, 1, 2, 3, 4, 5, 6, 7], 0, 24) },
        );
        expect(equivalent(compile(cleared), compile("TRUE"))).toBe(true);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 25 });
  });
});
