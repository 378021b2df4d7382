import ICAL from "ical.js";
import { describe, expect, test } from "vitest";
import { refusalOf } from "../evaluate/testing/results.ts";
import { compile, exportCalendar, exportCsv, importSchedule } from "../index.ts";

const ONE_DAY = { from: "2027-06-07", to: "2027-06-07" };

describe.each([
  ["Europe/Berlin", "2027-03-27T00:00+01:00", "2027-03-29", "2027-03-30T00:00+02:00"],
  ["Europe/Berlin", "2027-10-30T00:00+02:00", "2027-11-01", "2027-11-02T00:00+01:00"],
  ["America/Sao_Paulo", "2018-11-04T01:00-02:00", "2018-11-05", "2018-11-06T00:00-02:00"],
  ["America/Sao_Paulo", "2019-02-15T00:00-02:00", "2019-02-16", "2019-02-17T00:00-03:00"],
  ["Australia/Lord_Howe", "2027-04-03T00:00+11:00", "2027-04-05", "2027-04-06T00:00+10:30"],
  ["Pacific/Apia", "2011-12-29T00:00-10:00", "2011-12-31", "2012-01-01T00:00+14:00"],
])("across the clock change in %s after %s", (timeZone, start, to, end) => {
  const range = { from: start.slice(0, 10), to };
  const window = { from: Date.parse(start), to: Date.parse(end), timeZone };
  const wider = { from: window.from - 1e9, to: window.to + 1e9, timeZone };

  test.each(["TRUE", "$TIME >= 22:00 OR $TIME < 02:30", "$TIME % 40m < 10m30s"])("%s keeps its instants", (source) => {
    const document = { timeZone, rules: [{ source }] };
    const expected = compile(source).intervals(window);
    const calendar = exportCalendar(document, range);
    for (const text of [exportCsv(document, range), calendar]) {
      const imported = importSchedule(text, { timeZone });
      expect(imported.problems).toEqual([]);
      expect(compile(imported.document.rules[0].source).intervals(wider)).toEqual(expected);
    }
    const events = ICAL.Component.fromString(calendar)
      .getAllSubcomponents("vevent")
      .map((event) => new ICAL.Event(event));
    expect(
      events.map(({ startDate, endDate }) => ({ start: +startDate.toJSDate(), end: +endDate.toJSDate() })),
    ).toEqual(expected);
    expect(new Set(events.map(({ uid }) => uid)).size).toBe(events.length);
  });
});

test("CSV lists the enabled rules as people see them", () => {
  const rules = [
    { name: "Desk", source: "$TIME BETWEEN {09:00, 17:30}" },
    { source: "(", enabled: false },
  ];
  expect(exportCsv({ timeZone: "Europe/Oslo", rules }, ONE_DAY)).toBe(
    "\ufeffname,days,start,end,from,until,hours,start_utc,end_utc\r\n" +
      "Desk,Mon,09:00,17:30,2027-06-07,2027-06-07,8.5,2027-06-07T07:00:00.000Z,2027-06-07T15:30:00.000Z\r\n",
  );
});

test.each([
  ["=1+1", `"'=1+1"`],
  ["+1", `"'+1"`],
  ["-20% sale", `"'-20% sale"`],
  ["@SUM(A1)", `"'@SUM(A1)"`],
  ["＝1+1", `"'＝1+1"`],
  ["=1\n+1", `"'=1\n+1"`],
  ["a;=1+1", '"a;=1+1"'],
  ['Say "hi", twice', '"Say ""hi"", twice"'],
])("the name %j is no formula, and comes back", (name, cell) => {
  const text = exportCsv({ rules: [{ name, source: "TRUE" }] }, ONE_DAY);
  expect(text).toContain(`\r\n${cell},Mon,`);
  expect(importSchedule(text).document.rules[0].name).toBe(name.replace("\n", " "));
});

test("a name cannot add lines to a calendar", () => {
  const name = `a, b; c\\ ${"é".repeat(80)}\r\nEND:VEVENT`;
  const text = exportCalendar({ name, rules: [{ name, source: "TRUE" }] }, ONE_DAY);
  const events = ICAL.Component.fromString(text).getAllSubcomponents("vevent");
  expect(events.map((event) => event.getFirstPropertyValue("summary"))).toEqual([name.replace("\r\n", " ")]);
  expect(importSchedule(text).document.rules[0].name).toBe(name.replace("\r\n", " "));
});

test.each([exportCsv, exportCalendar])("%o refuses a broken rule, a bad range and too many times", (write) => {
  const codeOf = (source: string, from: string, to: string): string =>
    refusalOf(() => write({ rules: [{ source }] }, { from, to })).code;
  expect(codeOf("(", "2027-01-01", "2027-01-02")).toBe("bad-rule");
  expect(codeOf("TRUE", "2027-01-02", "2027-01-01")).toBe("invalid-window");
  expect(codeOf("TRUE", "2027-01-01", "2200-01-01")).toBe("window-too-long");
  expect(codeOf("$TIME % 2m < 1m", "2027-01-01", "2027-12-31")).toBe("not-drawable");
});

test("CSV refuses a few long times that make too many rows", () => {
  const rules = Array.from({ length: 200 }, () => ({ source: "TRUE" }));
  expect(refusalOf(() => exportCsv({ rules }, { from: "2000-01-01", to: "2099-12-31" })).message).toContain("80,000");
});
