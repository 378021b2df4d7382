import { expect, it } from "vitest";
import { readDocument } from "../schedule/document.ts";
import { report } from "./report.ts";

const YEAR = { from: Date.UTC(2027, 0, 1), to: Date.UTC(2028, 0, 1), hour12: false };

it("tells a nightly gap once, without the halves that the year's ends cut off", () => {
  const { gaps } = report(readDocument({ rules: [{ source: "$TIME >= 07:00 AND $TIME < 22:00" }] }), YEAR);
  expect(gaps.listed).toMatchObject([
    { when: "Every day 22:00–07:00 the next day", often: "364 times, first on Fri 1 Jan 2027" },
  ]);
});

it("tells a rule that is outranked from one that is never on", () => {
  const rules = [
    { id: "top", source: "TRUE", priority: 1 },
    { id: "under", source: "$WEEKDAY = MON" },
    { id: "past", source: "$DATE < 2020-01-01" },
  ];
  expect(report(readDocument({ rules }), YEAR).neverShown).toEqual([
    { id: "under", isOutranked: true },
    { id: "past", isOutranked: false },
  ]);
});

it.each([
  ["$DATE IN {2027-02-01, 2027-05-04, 2027-09-08}", "1 February, 4 May and 8 September 2027, 12:00–13:00"],
  ["$DATE IN {2027-02-01..2027-02-03}", "1–3 February 2027, 12:00–13:00"],
  ["month($DATE) = JUL", "Every day 12:00–13:00, 1–31 July 2027"],
  ["$WEEKDAY IN {MON..WED}", "Mon–Wed 12:00–13:00"],
  ["$WEEKDAY = MON AND $DATE != 2027-03-29", "Mon 12:00–13:00, except 29 March 2027"],
  ["$WEEKDAY = SAT AND $DATE >= 2027-06-01", "Sat 12:00–13:00, 5 June to 25 December 2027"],
  ["$WEEKDAY = MON AND nth($DATE) = 1", "4 January, 1 February, 1 March, 5 April 2027 and 8 more dates, 12:00–13:00"],
])("names the days of a gap on %s truly", (days, when) => {
  const source = `NOT (${days} AND $TIME >= 12:00 AND $TIME < 13:00)`;
  expect(report(readDocument({ rules: [{ source }] }), YEAR).gaps.listed).toMatchObject([{ when }]);
});

it("tells a gap that moves with the sun once, so that it hides no other", () => {
  const source = "($DAYLIGHT OR $TIME >= 23:00) AND NOT ($WEEKDAY = MON AND $TIME >= 12:00 AND $TIME < 13:00)";
  const { gaps } = report(readDocument({ place: { latitude: 40, longitude: 0 }, rules: [{ source }] }), YEAR);
  expect(gaps.listed.map(({ when }) => when)).toEqual([
    expect.stringMatching(/^Every day from 00:00 until between 04:3\d and 07:2\d, with the sun$/),
    expect.stringMatching(/^Every day from between 16:3\d and 19:3\d until 23:00, with the sun$/),
    "Mon 12:00–13:00",
  ]);
});
