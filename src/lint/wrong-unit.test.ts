import { expect, it } from "vitest";
import { check } from "../rule/compile.ts";
import { codesOf, fixesOf } from "./testing/fixes.ts";

it.each<[string, Record<string, string>]>([
  ["$TIME > 8", { "Change to 08:00": "$TIME > 28800000" }],
  ["$TIME >= 8 AND $TIME < 18:00", { "Change to 08:00": "$TIME >= 08:00 AND $TIME < 18:00" }],
  ["$TIME >= 745 AND $TIME < 1815", { "Read them as hours and minutes": "$TIME >= 27900000 AND $TIME < 65700000" }],
  ["$TIME BETWEEN {7, 1815}", { "Read them as hours and minutes": "$TIME BETWEEN {25200000, 65700000}" }],
  ["$TIME BETWEEN {0015, 1815}", { "Read them as hours and minutes": "$TIME BETWEEN {900000, 65700000}" }],
  [
    "$TIME BETWEEN {600, 1200}",
    {
      "Read them as hours and minutes": "$TIME BETWEEN {21600000, 43200000}",
      "Read them as minutes": "$TIME BETWEEN {36000000, 72000000}",
    },
  ],
  ["$TIME BETWEEN {7.30, 18.5}", { "Read them as hours": "$TIME BETWEEN {07:30, 18:30}" }],
  ["$TIME BETWEEN {28800, 60000}", { "Read them as seconds": "$TIME BETWEEN {28800000, 60000000}" }],
  [
    "$TIME BETWEEN {23, 5}",
    { "Read them as hours, and run overnight until 05:00": "$TIME >= 82800000 OR $TIME < 18000000" },
  ],
  [
    "$TIME = 8",
    {
      "Change to 08:00, and last an hour": "$TIME >= 28800000 AND $TIME < 32400000",
      "Change to 08:00, and last a minute": "$TIME >= 28800000 AND $TIME < 28860000",
    },
  ],
  ["$DATE >= 1780272000", { "Change to 1 June 2026": "$DATE >= 1780272000000" }],
  ["$DATE = 1780272000000000", { "Change to 1 June 2026": "$DATE = 1780272000000" }],
  ["$DATE IN {20260601, 20260630}", { "Read them as year, month and day": "$DATE IN {1780272000000, 1782777600000}" }],
  ["$DATE = 2026-6-1", { "Change to 1 June 2026": "$DATE = 2026-06-01" }],
  [
    "$DATE = 1/6/2026",
    { "Change to 1 June 2026": "$DATE = 2026-06-01", "Change to 6 January 2026": "$DATE = 2026-01-06" },
  ],
  ["$DATE = 15", { "Compare the day": "day($DATE) = 15" }],
  ["$DATE >= 2027", { "Compare the year": "year($DATE) >= 2027" }],
  ["$DATE >= 20260231", {}],
])("mends %s", (source, fixes) => {
  expect(fixesOf(source, "wrong-unit")).toEqual(fixes);
});

it.each([
  "$TIME >= 1 AND $TIME <= 43200000",
  "$TIME < 60000",
  "$TIME < 30s",
  "$DATE >= 0",
  "$DATE = 864000000",
  "stock > 9",
])("leaves alone %s", (source) => {
  expect(codesOf(source)).toEqual([]);
});

it("says what is wrong, and where", () => {
  const source = "$TIME > 8 AND $TIME < 18";
  const [{ message, from, to }] = check(source);
  expect(message).toBe(
    "$TIME counts milliseconds, so 8 is 8 ms after midnight. Did you mean 08:00? One more value has the same fault.",
  );
  expect(source.slice(from, to)).toBe("8");
});

it("offers the working day as well as the night for nine to five", () => {
  expect(Object.values(fixesOf("$TIME >= 9am AND $TIME < 5", "wrong-unit"))).toEqual([
    "$TIME >= 9am AND $TIME < 5pm",
    "$TIME >= 9am OR $TIME < 5am",
  ]);
});

it("gives the end of a yearly range its month", () => {
  expect(fixesOf("$DATE IN {DEC 24..26}", "wrong-unit")).toEqual({ "Change to DEC 26": "$DATE IN {DEC 24..DEC 26}" });
});
