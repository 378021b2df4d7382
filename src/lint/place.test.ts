import { expect, it } from "vitest";
import { check, loadHolidays } from "../index.ts";
import { codesOf, fixesOf } from "./testing/fixes.ts";

await Promise.all(["DE-BY", "SG"].map(loadHolidays));
const options = { place: { region: "DE-BY", latitude: 48.14, longitude: 11.58 } };

it.each([
  ["holiday_name($DATE) != 'Christmas'", "unknown-holiday", ["holiday_name($DATE) != 'Christmas Day'"]],
  [
    "holiday_name($DATE) IN {'Epiphany', 'new years day'}",
    "unknown-holiday",
    [`holiday_name($DATE) IN {'Epiphany', "New Year's Day"}`],
  ],
  ["holiday_name($DATE) = 'Thanksgiving'", "unknown-holiday", []],
  ["nth_workday($DATE) <= 3", "includes-days-off", ["nth_workday($DATE) BETWEEN {1, 3}"]],
  ["2 > nth_last_workday($DATE)", "includes-days-off", ["nth_last_workday($DATE) = 1"]],
  ["$TIME >= $SUNSET AND $TIME < $SUNRISE", "reversed-range", ["$TIME >= $SUNSET OR $TIME < $SUNRISE"]],
  ["$TIME BETWEEN {$DUSK, 02:00}", "reversed-range", ["$TIME >= $DUSK OR $TIME < 02:00"]],
  ["open AND $TIME >= 22:00 AND $TIME < $DAWN", "reversed-range", ["open AND ($TIME >= 22:00 OR $TIME < $DAWN)"]],
  ["$TIME >= $SUNSET AND $TIME < 00:00", "reversed-range", ["$TIME >= $SUNSET"]],
  ["$TIME >= $SUNRISE AND $TIME < 01:00", "reversed-range", ["$TIME >= $SUNRISE OR $TIME < 01:00"]],
  [
    "$WEEKDAY = FRI AND $TIME >= $SUNSET AND $TIME < $SUNRISE",
    "reversed-range",
    ["($WEEKDAY = FRI AND $TIME >= $SUNSET) OR ($WEEKDAY = SAT AND $TIME < $SUNRISE)"],
  ],
  [
    "$WEEKDAY = FRI AND ($TIME >= $DUSK OR $TIME < 02:00)",
    "split-night",
    [
      "($WEEKDAY = FRI AND $TIME >= $DUSK) OR ($WEEKDAY = SAT AND $TIME < 02:00)",
      "$WEEKDAY = FRI AND ($TIME < 02:00 OR $TIME >= $DUSK)",
    ],
  ],
  ["$TIME >= $DUSK AND $TIME < $SUNSET", "never-true", ["$TIME >= $DUSK OR $TIME < $SUNSET"]],
  ["workday($DATE) AND holiday($DATE)", "never-true", []],
  ["workday($DATE) AND $WEEKDAY = SAT", "never-true", []],
  ["$TIME >= $SUNRISE OR $TIME < $SUNSET", "always-true", ["$TIME >= $SUNRISE AND $TIME < $SUNSET"]],
  ["$TIME >= $SUNSET AND $TIME < $SUNSET + 6h", "cut-at-midnight", []],
  ["$TIME > sunset", "unknown-field", ["$TIME > $SUNSET"]],
  ["$TIME = $SUNSET", "instant-only", []],
  ["$TIME >= SUNSET", "unknown-field", ["$TIME >= $SUNSET"]],
])("%s gets %s", (source, code, fixed) => {
  expect(Object.values(fixesOf(source, code, options))).toEqual(fixed);
});

it.each([
  "$TIME >= $SUNSET - 30m AND $TIME < 23:00",
  "$TIME >= $SUNSET OR $TIME < $SUNRISE",
  "$TIME >= 06:00 AND $TIME < $SUNRISE",
  "$SUNSET < 17:00 AND month($DATE) = DEC",
  "workday($DATE) AND nth_workday($DATE) <= 3",
  "nth_workday($DATE) = 0 AND $WEEKDAY = MON",
  "holiday_name($DATE) = 'Boxing Day (substitute day)'",
  "holiday_name($DATE) LIKE 'Easter%'",
  "$WEEKDAY = FRI AND ($TIME < 02:00 OR $TIME >= $SUNSET)",
  "$TIME >= $SUNSET AND $TIME < 16:30",
  "$TIME >= $SUNRISE AND $TIME < $SUNSET + 2h",
  "holiday_name($DATE) = 'Christmas Day' AND $WEEKDAY = MON",
])("%s is sound", (source) => {
  expect(codesOf(source, options)).toEqual([]);
});

it.each([
  ["$TIME >= $SUNDOWN", "$SUNSET"],
  ["$DAYLIGTH", "$DAYLIGHT"],
  ["NOT $HOLIDAY", "holiday($DATE)"],
])("%s is taken for %s", (source, insert) => {
  expect(check(source, options)).toMatchObject([{ code: "unknown-variable", fixes: [{ changes: [{ insert }] }] }]);
});

it("leaves it to a person whether 11:00 after sunset lacks its pm", () => {
  const [{ fixes }] = check("$TIME >= $SUNSET AND $TIME < 11:00", options);
  expect(fixes).toMatchObject([{ title: "End at 23:00", isGuess: true }, { isGuess: true }]);
});

it("takes holiday and sunset for fields where the data has them, or there is no place", () => {
  expect(codesOf("holiday AND sunset > 5", { ...options, data: { holiday: true, sunset: 6 } })).toEqual([]);
  expect(codesOf("holiday AND sunset > 5")).toEqual([]);
});

it("offers the function where the data has no field named holiday", () => {
  const fixed = fixesOf("NOT holiday", "unknown-field", { ...options, data: {} });
  expect(Object.values(fixed)).toEqual(["NOT holiday($DATE)"]);
});

it("names a holiday whose dates run out in the data", () => {
  expect(check("NOT holiday($DATE)", { place: { region: "SG" } })).toMatchObject([
    { code: "holidays-incomplete", severity: "info", message: expect.stringContaining("in place of a holiday") },
    { code: "holidays-incomplete", message: expect.stringMatching(/Vesak Day after 20\d\d/) },
  ]);
});
