import { expect, it } from "vitest";
import { codesOf, fixesOf } from "./testing/fixes.ts";

it.each<[string, Record<string, string>]>([
  ["TIME > 08:00 AND TIME < 18:00", { "Change to $TIME": "$TIME > 08:00 AND $TIME < 18:00" }],
  ["weekday = SAT", { "Change to $WEEKDAY": "$WEEKDAY = SAT" }],
  ["$WEEKDAY = FIRDAY", { "Change to FRIDAY": "$WEEKDAY = FRIDAY" }],
  ["$WEEKDAY IN {MON, THURS}", { "Change to THU": "$WEEKDAY IN {MON, THU}" }],
  ["month($DATE) = SEPT", { "Change to SEP": "month($DATE) = SEP" }],
  ["$WEEKDAY = WEEKEND", { "Change to SAT, SUN": "$WEEKDAY IN {SAT, SUN}" }],
  ["$DATE IN {SAT, SUN}", { "Compare $WEEKDAY instead": "$WEEKDAY IN {SAT, SUN}" }],
  ["$DATE = DEC", { "Compare month($DATE) instead": "month($DATE) = DEC" }],
  ["$TIME < noon", { "Change to 12:00": "$TIME < 12:00" }],
  ["$WEEKDAY = PAYDAYS", {}],
  ["$WEEKDAY IN {MON-FRI}", { "Write a range": "$WEEKDAY IN {MON..FRI}" }],
  ["$WEEKDAY IN {Mon - Tue, Thu-Sat}", { "Write a range": "$WEEKDAY IN {Mon..Tue, Thu..Sat}" }],
  ["$WEEKDAY != MON-FRI", { "Write a range": "$WEEKDAY NOT IN {MON..FRI}" }],
  ["month($DATE) IN {NOV-FEB}", { "Write a range": "month($DATE) IN {NOV..FEB}" }],
  ["$WEEKDAY IN [MON-FRI]", {}],
])("needs no data to mend %s", (source, fixes) => {
  expect(fixesOf(source, "unknown-field")).toEqual(fixes);
});

it.each<[string, Record<string, string>]>([
  ["store.tgas CONTAINS 'cafe'", { "Change to tags": "store.tags CONTAINS 'cafe'" }],
  ["weather = 'rain'", {}],
])("holds against the data %s", (source, fixes) => {
  expect(fixesOf(source, "unknown-field", { data: { store: { tags: [] } } })).toEqual(fixes);
});

it.each([
  "$WEEKDAY = today",
  "$WEEKDAY IN days",
  "month($DATE) = start",
  "$WEEKDAY IN {last-first}",
  "time > 5",
  "anything.at.all",
])("leaves alone %s", (source) => {
  expect(codesOf(source)).toEqual([]);
});

it("lets a rule ask whether a field is there", () => {
  expect(codesOf("promotion IS BLANK AND notice = nil", { data: {} })).toEqual([]);
});

it("leaves a lone weekday to its own check, with data too", () => {
  expect(fixesOf("$WEEKDAY = SAT OR SUN", "mismatched-kind", { data: {} })).toEqual({
    "Repeat $WEEKDAY =": "$WEEKDAY = SAT OR $WEEKDAY = SUN",
  });
});
