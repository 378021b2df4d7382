import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, compile, type FormatOptions, format, makeReadable, simplify } from "../index.ts";
import { timesOf } from "../timetable/testing/meaning.ts";
import { portableRules, seeded, soundRules, timelessRules, weekdayZeros } from "../timetable/testing/rules.ts";

const formatOptions = fc.record<FormatOptions>({
  spacing: fc.constantFrom("normal", "compact", "verbose"),
  parentheses: fc.constantFrom("keep", "minimal", "explicit"),
});

const STRING = /'[^']*'|"[^"]*"/g;
const notesIn = (text: string): string[] => text.match(/\/\/ note \d+/g) ?? [];

/** Comments between any two tokens. */
const commentedRules = fc.tuple(soundRules, fc.array(fc.nat(), { maxLength: 4 })).map(([source, picks]) => {
  const gaps = [...source.matchAll(/"[^"]*"|\d pm|[A-Z]{3} \d+|([ ({,])/g)].filter((match) => match[1]);
  const places = [0, source.length, ...gaps.map(({ index }) => index + 1)];
  return picks
    .map((pick) => places[pick % places.length])
    .sort((a, b) => b - a)
    .reduce(
      (text, at, index) => `${text.slice(0, at)}${index % 2 ? "\n" : " "}// note ${index}\n${text.slice(at)}`,
      source,
    );
});

describe("format", () => {
  it.each<[string, FormatOptions, string]>([
    ["$time>=9am&&$weekday in{mon..fri}", {}, "$TIME >= 9am AND $WEEKDAY IN {mon..fri}"],
    [`a=="x"||b='y'`, {}, `a = "x" OR b = 'y'`],
    ["score > 85", { spacing: "compact" }, "score>85"],
    ["score > 85", { spacing: "verbose" }, "score  >  85"],
    ["score > 85", { parentheses: "explicit" }, "(score > 85)"],
    ["((a) AND (b OR c))", { parentheses: "minimal" }, "a AND (b OR c)"],
    ["a - (b - c) > (d * e)", { parentheses: "minimal" }, "a - (b - c) > d * e"],
    ["$DATE = 9223372036854775807", {}, "$DATE = 9223372036854775807"],
    ["// why\na   // first\n  or b", {}, "// why\na // first\nOR b"],
    ["  // nothing yet  ", {}, "// nothing yet"],
    ["", {}, ""],
  ])("lays out %j with %j", (source, options, expected) => {
    expect(format(source, options)).toBe(expected);
  });

  it.each([
    "2026 - 12 - 10",
    "1 - -2",
    "-(-2)",
    "-(2 + 3)",
    "(1).x",
    "!(1 = 2)",
    "(NOT TRUE) = FALSE",
    "(1 < 2) = TRUE",
    "8 / (4 / 2)",
    "2 * (7 / 2)",
    "(-2)[0]",
  ])("keeps the value of %s without spaces or spare brackets", (source) => {
    const tight = format(source, { spacing: "compact", parentheses: "minimal" });
    expect(compile(tight).evaluate()).toEqual(compile(source).evaluate());
  });

  it("wraps a long rule, a clause a line", () => {
    const clauses = ["MON", "TUE", "WED"].map((day) => `($WEEKDAY = ${day} AND $TIME BETWEEN {09:00, 17:00})`);
    expect(format(clauses.join(" OR "))).toBe(clauses.join("\nOR "));
  });

  it("refuses broken text and unknown options", () => {
    expect(() => format("$TIME >")).toThrow(expect.objectContaining({ name: "RuleError" }));
    expect(() => format("a", { spacing: "wide" as "normal" })).toThrow(/spacing/);
  });

  it("keeps meaning, comments and quotes, and is idempotent", () => {
    const property = fc.property(commentedRules, formatOptions, (source, options) => {
      const formatted = format(source, options);
      expect(timesOf(formatted)).toEqual(timesOf(source));
      expect(notesIn(formatted)).toEqual(notesIn(source));
      expect(formatted.match(STRING)).toEqual(source.match(STRING));
      expect(format(formatted, options)).toBe(formatted);
    });
    fc.assert(property, seeded(100));
  });

  it("keeps a portable rule portable", () => {
    const property = fc.property(portableRules, formatOptions, (source, options) => {
      const diagnostics = check(format(source, options), { dialect: "portable" });
      expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    });
    fc.assert(property, seeded(60));
  });
});

describe("makeReadable", () => {
  it.each([
    ["$TIME BETWEEN {32400000, 61200000} // day", "$TIME BETWEEN {09:00, 17:00} // day"],
    ["$WEEKDAY IN {1, 2, 3, 4, 5}", "$WEEKDAY IN {MON..FRI}"],
    ["$DATE = 1624665600000", "$DATE = 2021-06-26"],
    ["$DATE = 1624665600001 OR $WEEKDAY = 7 OR price > 32400000", undefined],
    ["$WEEKDAY IN {5..1}", undefined],
  ])("reads %s", (source, expected) => {
    expect(makeReadable(source)).toBe(expected ?? source);
  });

  it("follows the settings", () => {
    const options = { weekdayZero: "monday", hour12: true } as const;
    expect(makeReadable("$WEEKDAY = 0 AND $TIME < 63000000", options)).toBe("$WEEKDAY = MON AND $TIME < 5:30pm");
  });

  it("keeps meaning and comments", () => {
    const property = fc.property(commentedRules, weekdayZeros, fc.boolean(), (source, weekdayZero, hour12) => {
      const readable = makeReadable(source, { weekdayZero, hour12 });
      expect(timesOf(readable, { weekdayZero })).toEqual(timesOf(source, { weekdayZero }));
      expect(notesIn(readable)).toEqual(notesIn(source));
    });
    fc.assert(property, seeded(80));
  });
});

describe("simplify", () => {
  it.each([
    ["$WEEKDAY = MON OR $WEEKDAY = TUE OR $WEEKDAY = WED", "$WEEKDAY IN {MON..WED}"],
    ["TRUE AND ($TIME >= 32400000) AND ($TIME <= 61200000)", "$TIME BETWEEN {32400000, 61200000}"],
    ["open AND (open) AND $TIME > 9am AND $TIME > 10am", "open AND $TIME > 10am"],
    ["$WEEKDAY = MON AND $WEEKDAY = TUE", "FALSE"],
    ["$TIME < 09:00", "$TIME < 09:00"],
  ])("shortens %s", (source, expected) => {
    expect(simplify(source)).toBe(expected);
  });

  it("keeps a guard in front of what it guards", () => {
    const source = "$WEEKDAY != SUN AND 6 / $WEEKDAY > 2 AND $WEEKDAY != SUN AND TRUE";
    expect(timesOf(simplify(source))).toEqual(timesOf(source));
  });

  it("keeps meaning and comments, and never grows", () => {
    const property = fc.property(fc.oneof(commentedRules, timelessRules), weekdayZeros, (source, weekdayZero) => {
      const simple = simplify(source, { weekdayZero });
      expect(simple.length).toBeLessThanOrEqual(source.length);
      expect(timesOf(simple, { weekdayZero })).toEqual(timesOf(source, { weekdayZero }));
      expect(notesIn(simple)).toEqual(notesIn(source));
    });
    fc.assert(property, seeded(100));
  });

  it("keeps a portable rule portable", () => {
    const property = fc.property(portableRules, (source) => {
      const diagnostics = check(simplify(source), { dialect: "portable" });
      expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    });
    fc.assert(property, seeded(100));
  });
});

it.each([
  [
    "// Shop\n$TIME > 9am AND $TIME > 10am\nAND $DATE != 2026-12-25 // Christmas\nAND $DATE != 2026-12-26 // Boxing Day\n// Stock-take\nAND NOT ($DATE = 2027-01-04)\nAND $WEEKDAY != SAT\nAND $WEEKDAY != SUN",
    "// Shop\n$TIME > 10am\nAND $DATE != 2026-12-25 // Christmas\nAND $DATE != 2026-12-26 // Boxing Day\n// Stock-take\nAND $DATE != 2027-01-04\nAND $WEEKDAY IN {MON..FRI}",
  ],
  ...[
    "// Christmas\n$DATE = 2027-12-25 OR\n$DATE = 2027-01-01",
    "$DATE = 2027-12-25 OR $DATE = 2027-01-01 // Christmas, New Year",
    "// Boxing Day\n$DATE != 2026-12-26\nAND $WEEKDAY IN {MON..FRI}",
  ].map((source) => [source, source]),
  ["$TIME > 9am AND $TIME > 10am // late", "$TIME > 10am // late"],
  ["$DATE = 2027-05-01\nOR $DATE = 2027-05-02 // Fair", "$DATE = 2027-05-01\nOR $DATE = 2027-05-02 // Fair"],
])("simplifies %j with each comment where it was", (source, simple) => {
  expect(simplify(source)).toBe(simple);
});
