import { expect, it } from "vitest";
import { environmentOf } from "../evaluate/environment.ts";
import { why } from "./why.ts";

const explained = (source, data) =>
  why({ source, environment: environmentOf({ data }) }, { atMs: Date.UTC(2026, 11, 21, 10), hour12: false });

it("leaves comments out of a clause, and keeps two slashes in a string", () => {
  const { rows } = explained("(site = 'https://x' // or elsewhere\nAND open) OR $TIME IN {9am, // early\n10am}", {});
  expect(rows.map(({ text }) => text)).toEqual([
    "site = 'https://x' AND …",
    "site = 'https://x'",
    "open",
    "$TIME IN {9am, 10am}",
  ]);
});

it("names the clause about the hours as what turned a rule on", () => {
  const { rows } = explained("$TIME >= 09:00 AND label = '$TIME' AND $WEEKDAY = MON", { label: "$TIME" });
  expect(rows.find(({ isDeciding }) => isDeciding)).toMatchObject({ text: "$TIME >= 09:00", met: "it is 10:00" });
});

const decidingOnSaturday = (source) =>
  why({ source, environment: environmentOf() }, { atMs: Date.UTC(2026, 11, 26, 15), hour12: false }).rows.find(
    ({ isDeciding }) => isDeciding,
  );

it("blames the day's own hours, in whatever order the rule is written", () => {
  const clauses = [
    ["$WEEKDAY IN {MON..FRI}", "$TIME BETWEEN {9am, 5pm}"],
    ["$WEEKDAY = SAT", "$TIME BETWEEN {7am, 8am}"],
    ["$WEEKDAY = SAT", "$TIME BETWEEN {10am, 2pm}"],
  ];
  for (const alternatives of [clauses, clauses.toReversed()])
    for (const turn of [(parts) => parts, (parts) => parts.toReversed()]) {
      const source = alternatives.map((parts) => `(${turn(parts).join(" AND ")})`).join(" OR ");
      expect(decidingOnSaturday(source).text).toBe("$TIME BETWEEN {10am, 2pm}");
    }
});

it("blames a wrong day before the hours that it makes moot", () => {
  expect(decidingOnSaturday("$TIME < 12:00 AND $WEEKDAY = MON").text).toBe("$WEEKDAY = MON");
});

it("tells a local moment as one", () => {
  expect(decidingOnSaturday("$DATE + $TIME < #2026-01-01T00:00#").met).toBe("$DATE + $TIME is Sat 26 Dec 2026, 15:00");
});
