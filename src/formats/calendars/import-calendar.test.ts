import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { refusalOf } from "../../evaluate/testing/results.ts";
import { compile, type ImportOptions, importSchedule } from "../../index.ts";
import { expectMeaning } from "../testing/expect.ts";
import { calendar } from "./testing/calendar.ts";

function sourceOf(text: string, options?: ImportOptions): string {
  const { document, problems } = importSchedule(text, { to: "2033-12-31", ...options });
  expect(problems).toEqual([]);
  return document.rules[0].source;
}

/** In UTC, to the minute. */
function timesOf(text: string, options?: ImportOptions): string[] {
  const minute = (epochMs: number): string => new Date(epochMs).toISOString().slice(0, 16);
  return compile(sourceOf(text, options))
    .intervals({ from: Date.parse("2020"), to: Date.parse("2040"), timeZone: options?.timeZone })
    .map(({ start, end }) => `${minute(start)} ${minute(end).slice(8)}`);
}

const fixture = (name: string): string => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

describe.each(["UTC", "Asia/Tokyo", "America/Los_Angeles"])("into %s", (timeZone) => {
  test.each([
    // The 9th is left out, the clocks change on the 14th, and the 23rd is moved.
    ["google.ics", ["03-03T00:00 03T01:30", "03-16T23:00 17T00:30", "03-24T12:00 24T13:00", "03-30T23:00 31T00:30"]],
    // The 30th of each month or its last day, in a zone that only the file defines.
    ["outlook.ics", ["01-30T15:00 30T16:00", "02-28T15:00 28T16:00", "03-30T14:00 30T15:00", "04-30T14:00 30T15:00"]],
    // The clocks change on 4 April, and the third time is cancelled.
    ["apple.ics", ["03-27T22:00 28T00:00", "04-03T23:00 04T01:00"]],
  ])("a calendar in the manner of %s keeps its instants", (name, times) => {
    expect(timesOf(fixture(name), { timeZone })).toEqual(times.map((time) => `2027-${time}`));
  });

  test.each([
    "DTSTART;VALUE=DATE:20270327|DTEND;VALUE=DATE:20270330",
    "DTSTART:20270327|DTEND:20270330",
    "DTSTART;VALUE=DATE:20270327|DURATION:P3D",
    "DTSTART:20270327T000000|DTEND:20270330T000000",
    "dtstart;value=date:20270327 |rrule:freq=daily;count=3;",
    "DTSTART;VALUE=DATE:20270327|RDATE;VALUE=DATE:20270328,20270329",
    "DTSTART;VALUE=DATE:20270326|RRULE:FREQ=DAILY;UNTIL=20270329|EXDATE;TZID=Pacific/Auckland:20270326T000000",
    "DTSTART;TZID=Europe/Rome:20270327T000000|DTEND;TZID=Europe/Rome:20270330T000000|X-MICROSOFT-CDO-ALLDAYEVENT:TRUE",
  ])("%s keeps its days", (event) => {
    expectMeaning(sourceOf(calendar(event), { timeZone }), "$DATE IN {2027-03-27..2027-03-29}");
  });
});

describe("zones", () => {
  const outlookZone = /BEGIN:VTIMEZONE.*END:VTIMEZONE/s.exec(fixture("outlook.ics"))?.[0].replaceAll("\r\n", "|") ?? "";
  const defined = (name: string): string => outlookZone.replace(/TZID:[^|]*/, `TZID:${name}`);

  test.each([
    ["Europe/Berlin", []],
    ["W. Europe Standard Time", []],
    ["/mozilla.org/20050126_1/Europe/Berlin", []],
    ["Customized Time Zone", [defined("Customized Time Zone")]],
    ["EST", [defined("EST")]],
  ])("%s takes the earlier offset in a skipped and in a repeated hour", (name, definitions) => {
    const events = ["20270328", "20271031"].map((day) => `DTSTART;TZID=${name}:${day}T023000|DURATION:PT10M`);
    expect(timesOf(calendar(...definitions, ...events))).toEqual([
      "2027-03-28T01:30 28T01:40",
      "2027-10-31T00:30 31T00:40",
    ]);
  });

  test("a duration's days follow the calendar, and its hours do not", () => {
    const lasting = (duration: string) =>
      timesOf(calendar(`DTSTART;TZID=Europe/Rome:20270327T120000|DURATION:${duration}`));
    expect(lasting("P1D")).toEqual(["2027-03-27T11:00 28T10:00"]);
    expect(lasting("PT24H")).toEqual(["2027-03-27T11:00 28T11:00"]);
  });
});

describe("recurrences", () => {
  test.each([
    ["20240229", "YEARLY", "2024-02-29, 2028-02-29, 2032-02-29"],
    ["20270131", "MONTHLY;COUNT=3", "2027-01-31, 2027-03-31, 2027-05-31"],
    ["20271125", "YEARLY;BYMONTH=11;BYDAY=4TH;COUNT=3", "2027-11-25, 2028-11-23, 2029-11-22"],
    ["20270129", "MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1;COUNT=3", "2027-01-29, 2027-02-26, 2027-03-31"],
    ["20270813", "MONTHLY;BYDAY=FR;BYMONTHDAY=13;COUNT=2", "2027-08-13, 2028-10-13"],
    ["20270905", "MONTHLY;BYMONTH=11,9;COUNT=3", "2027-09-05, 2027-11-05, 2028-09-05"],
    ["20270131", "DAILY;BYMONTHDAY=-1;COUNT=2", "2027-01-31, 2027-02-28"],
    ["20270517", "YEARLY;BYDAY=20MO;COUNT=2", "2027-05-17, 2028-05-15"],
    ["20270104", "YEARLY;BYWEEKNO=1;BYDAY=MO;COUNT=4", "2027-01-04, 2028-01-03, 2029-01-01, 2029-12-31"],
    ["20270301", "YEARLY;BYYEARDAY=60;COUNT=2", "2027-03-01, 2028-02-29"],
    ["20270601", "WEEKLY;INTERVAL=2;BYDAY=TU,SU;COUNT=3", "2027-06-01, 2027-06-06, 2027-06-15"],
    ["20270601", "WEEKLY;INTERVAL=2;BYDAY=TU,SU;COUNT=3;WKST=SU", "2027-06-01, 2027-06-13, 2027-06-15"],
    ["20270601", "DAILY;COUNT=7|EXRULE:FREQ=WEEKLY;BYDAY=SA,SU", "2027-06-01..2027-06-04, 2027-06-07"],
    ["20270101", "DAILY;BYMONTH=2;BYMONTHDAY=30", "2027-01-01"],
    ["20270101", "YEARLY;BYMONTH=2;BYMONTHDAY=30", "2027-01-01"],
    ["20270101", "DAILY;INTERVAL=999999999999", "2027-01-01"],
  ])("from %s, %s", (start, rule, dates) => {
    expectMeaning(sourceOf(calendar(`DTSTART;VALUE=DATE:${start}|RRULE:FREQ=${rule}`)), `$DATE IN {${dates}}`);
  });

  test.each([
    ["RRULE:FREQ=HOURLY;INTERVAL=10;COUNT=3", ["01T09:00 01T10:00", "01T19:00 01T20:00", "02T05:00 02T06:00"]],
    ["RRULE:FREQ=DAILY;BYHOUR=15,9;COUNT=3", ["01T09:00 01T10:00", "01T15:00 01T16:00", "02T09:00 02T10:00"]],
    ["RRULE:FREQ=DAILY;UNTIL=20270602T090000Z", ["01T09:00 01T10:00", "02T09:00 02T10:00"]],
    ["RRULE:FREQ=DAILY;COUNT=3|EXDATE;VALUE=DATE:20270601,20270602", ["03T09:00 03T10:00"]],
    ["RDATE;VALUE=DATE:20270605", ["01T09:00 01T10:00", "05T09:00 05T10:00"]],
    ["RDATE;VALUE=PERIOD:20270605T120000Z/PT3H", ["01T09:00 01T10:00", "05T12:00 05T15:00"]],
    ["RDATE;VALUE=PERIOD:20270605T120000Z/20270605T123000Z", ["01T09:00 01T10:00", "05T12:00 05T12:30"]],
  ])("of an hour: %s", (lines, times) => {
    const text = calendar(`DTSTART:20270601T090000Z|DTEND:20270601T100000Z|${lines}`);
    expect(timesOf(text)).toEqual(times.map((time) => `2027-06-${time}`));
  });

  test("are bounded by the range, which single events are not", () => {
    const text = calendar("DTSTART;VALUE=DATE:20000501|RRULE:FREQ=YEARLY", "DTSTART;VALUE=DATE:19990909");
    const source = sourceOf(text, { from: "2027-05-01", to: "2028-05-01" });
    expectMeaning(source, "$DATE IN {1999-09-09, 2027-05-01, 2028-05-01}");
  });

  test("without a range reach two years ahead", () => {
    const { document } = importSchedule(calendar("DTSTART;VALUE=DATE:20200101|RRULE:FREQ=DAILY"));
    const rule = compile(document.rules[0].source);
    expect([720, 740].map((days) => rule.test({ at: Date.now() + days * 86_400_000 }))).toEqual([true, false]);
  });
});

test.each([
  ["DTEND:20270101T100000Z", "no start"],
  ["DTSTART:20270101T100000Z", "no length"],
  ["DTSTART:20270101T100000Z|DTEND:20270101T090000Z", "ends before"],
  ["DTSTART;VALUE=DATE:20270227|DTEND;VALUE=DATE:20270230", "2027-02-30"],
  ["DTSTART;TZID=Shop time:20270101T100000|DURATION:PT1H", "Shop time"],
  ["DTSTART;TZID=BST:20270701T100000|DURATION:PT1H", "BST"],
  ["DTSTART;VALUE=DATE:20270101|DURATION:P9999999W", "9999"],
  ["DTSTART;VALUE=DATE:20270101|RRULE:FREQ=FORTNIGHTLY", "FORTNIGHTLY"],
  ["DTSTART;VALUE=DATE:20270206|RRULE:RSCALE=CHINESE;FREQ=YEARLY", "RSCALE"],
  ["DTSTART;VALUE=DATE:20270101|RECURRENCE-ID;RANGE=THISANDFUTURE:20270101T000000Z", "later times"],
  ["DTSTART:20200101T000000Z|DURATION:PT1S|RRULE:FREQ=SECONDLY", "1,000,000"],
])("%s is named, and the other events come in", (event, word) => {
  const good = "UID:good|DTSTART;VALUE=DATE:20200501|RRULE:FREQ=YEARLY;COUNT=2";
  const { document, problems } = importSchedule(calendar(`SUMMARY:Odd|${event}`, good));
  expect(problems).toMatchObject([{ message: expect.stringMatching(`^Event 1 \\(Odd\\): .*${word}`) }]);
  expectMeaning(document.rules[0].source, "$DATE IN {2020-05-01, 2021-05-01}");
});

test("the rule takes the calendar's name, and an event's name stays a comment", () => {
  expect(importSchedule(fixture("google.ics")).document.rules[0].name).toBe("Studio, first floor");
  expect(sourceOf(calendar("SUMMARY:Fête\\nOR TRUE|DTSTART;VALUE=DATE:20270714"))).toBe(
    "$DATE = 2027-07-14 // Fête OR TRUE",
  );
});

test.each([calendar(), calendar("DTSTART;VALUE=DATE:20270714").slice(0, -20)])("%j is refused whole", (text) => {
  expect(refusalOf(() => importSchedule(text)).code).toBe("invalid-calendar");
});

test("a fault in a line that does not matter is passed over", () => {
  const source = sourceOf(calendar("DESCRIPTION:a line that was|broken by hand|GEO;x:?|DTSTART;VALUE=DATE:20270714"));
  expect(source).toBe("$DATE = 2027-07-14");
});

test("a line has 200 parameters at most", () => {
  const withParameters = (count: number): string => calendar(`DTSTART${";X-A=b".repeat(count)}:20270714`);
  expect(sourceOf(withParameters(200))).toBe("$DATE = 2027-07-14");
  expect(refusalOf(() => importSchedule(withParameters(201))).message).toContain("200 parameters");
});

test("a long name is shortened between emoji", () => {
  const source = sourceOf(calendar(`SUMMARY:${"🎉".repeat(40)}|DTSTART;VALUE=DATE:20270714`));
  expect(source).toBe(`$DATE = 2027-07-14 // ${"🎉".repeat(29)}…`);
});
