import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { refusalOf } from "../../evaluate/testing/results.ts";
import { importSchedule } from "../../index.ts";
import { expectMeaning } from "../testing/expect.ts";

const HEADER = "name,days,start,end,from,until\n";

function expectRules(input: string | Uint8Array, expected: Record<string, string>, dateOrder?: "dmy" | "mdy"): void {
  const { format, document, problems } = importSchedule(input, { dateOrder });
  expect({ format, problems }).toEqual({ format: "csv", problems: [] });
  expect(document.rules.map(({ name }) => name)).toEqual(Object.keys(expected));
  for (const { name, source } of document.rules) expectMeaning(source, expected[name]);
}

test.each([
  "excel-en-us.csv",
  "excel-de-de.csv",
  "excel-unicode-text.txt",
  "excel-unformatted.csv",
  "numbers-en-gb.csv",
  "libreoffice-fr-fr.csv",
])("one sheet in the manner of %s", (file) => {
  expectRules(readFileSync(new URL(`fixtures/${file}`, import.meta.url)), {
    "Crêpes – 5 €": "$WEEKDAY IN {TUE..THU} AND $TIME >= 07:15 AND $TIME < 11:00",
    "Night shift": "($WEEKDAY IN {SAT, SUN} AND $TIME >= 21:30) OR ($WEEKDAY IN {SUN, MON} AND $TIME < 03:00)",
    "Spring fair": "$DATE IN {2027-04-02..2027-04-25} AND $TIME >= 10:00 AND $TIME < 16:00",
  });
});

test.each([
  ["a title and notes", "Foyer screen\nTitle,Days\n\nname,days,start,end\nA,Mon Wed,9:00,17:00"],
  ["other headings in another order", "End Time|Notes|PLAYLIST|Start (local)|Day(s)\n17:00|x|A|9:00|Mon/Wed"],
  ["from and to for the times", "name,days,from,to\nA,Mon & Wed,9:00,17:00"],
  ["spaces around quotes", 'name, days, start, end\nA, "Mon, Wed" , 9:00, 17:00'],
  ["a repeated header", "name,days,start,end\rA,Mon,9:00,17:00\rname,days,start,end\rA,Wed,9:00,17:00"],
  ["a code fence", "```csv\nname,days,start,end\nA,Mon Wed,9:00,17:00\n```\n"],
])("a table with %s", (_, text) => {
  expectRules(text, { A: "$WEEKDAY IN {MON, WED} AND $TIME >= 09:00 AND $TIME < 17:00" });
});

test("a row for each day of a year becomes one range", () => {
  const days = Array.from({ length: 365 }, (_, index) =>
    new Date(Date.UTC(2027, 0, 1 + index)).toISOString().slice(0, 10),
  );
  const [{ source }] = importSchedule(HEADER + days.map((day) => `A,,09:00,17:00,${day},${day}`).join("\n")).document
    .rules;
  expect(source).toBe("$TIME >= 09:00 AND $TIME < 17:00 AND $DATE IN {2027-01-01..2027-12-31}");
});

describe("cells", () => {
  test.each([
    ["Fri-Mon", "FRI..MON"],
    ["Tues. to Thurs.", "TUE..THU"],
    ["Mondays and Fridays", "MON, FRI"],
    ["Mo – We; Sa", "MON..WED, SAT"],
    ["Weekends", "SAT, SUN"],
    ["every day", "0..6"],
  ])("days %s", (cell, days) => {
    expectRules(`${HEADER}A,${cell},,`, { A: `$WEEKDAY IN {${days}}` });
  });

  test.each([
    ["12:00 AM,12:00 PM", "00:00", "12:00"],
    ["9a,5:30p", "09:00", "17:30"],
    ["9:00:00 a. m.,5:30:00 p. m.", "09:00", "17:30"],
    ["9.00.00,17.30.00", "09:00", "17:30"],
    ["9 h,17 h 30", "09:00", "17:30"],
    ["9 Uhr,17:30 Uhr", "09:00", "17:30"],
    ["900,1730", "09:00", "17:30"],
    ["0.25,0.75", "06:00", "18:00"],
    ["0.5,1", "12:00", "24:00"],
    ["0.25,6.30", "00:25", "06:30"],
    ["12 noon,midnight", "12:00", "24:00"],
    ["18:00,24:00:00", "18:00", "24:00"],
    ["18:00,1/1/1900 0:00", "18:00", "24:00"],
    ["00:00,00:00", "00:00", "24:00"],
  ])("times %s", (cells, start, end) => {
    expectRules(`${HEADER}A,,${cells}`, { A: `$TIME >= ${start} AND $TIME < ${end}` });
  });

  test.each([
    "2027-03-14",
    "2027/3/14",
    "2027. 03. 14.",
    "2027年3月14日",
    "20270314",
    "14.03.27",
    "3/14/2027 12:00:00 AM",
    "Sunday, March 14th, 2027",
    "46460",
  ])("date %s", (cell) => {
    expectRules(`${HEADER}A,,,,"${cell}",`, { A: "$DATE >= 2027-03-14" });
  });
});

test("an overnight row belongs to the day on which it starts, also at the ends of its dates", () => {
  expectRules(`${HEADER}A,,22:00,02:00,2027-05-01,2027-05-02`, {
    A: "($DATE IN {2027-05-01, 2027-05-02} AND $TIME >= 22:00) OR ($DATE IN {2027-05-02, 2027-05-03} AND $TIME < 02:00)",
  });
});

describe("a date that could be read two ways", () => {
  const text = `${HEADER}A,,,,05/06/2027,`;

  test("is asked about", () => {
    expect(importSchedule(text)).toMatchObject({
      document: { rules: [] },
      problems: [{ code: "ambiguous-date", row: 2 }],
    });
  });

  test("follows the answer", () => {
    expectRules(text, { A: "$DATE >= 2027-06-05" }, "dmy");
    expectRules(text, { A: "$DATE >= 2027-05-06" }, "mdy");
  });

  test("follows the file's other dates, unless they disagree", () => {
    expectRules(`${text}30/06/2027`, { A: "$DATE IN {2027-06-05..2027-06-30}" });
    expect(importSchedule(`${text}\nB,,,,13/01/2027,01/14/2027`).problems).toMatchObject([{ code: "ambiguous-date" }]);
  });
});

describe("a bad row", () => {
  test.each([
    ["B,Mon-Fry,9:00,10:00", "Mon-Fry"],
    ["B,Mon,25:00,26:00", "25:00"],
    ["B,Mon,9,5", "that day or the next"],
    ["B,Mon,9:00,5:00", "that day or the next"],
    ["B,Mon,1:00,2:30 PM", "morning or the afternoon"],
    ["B,Mon,9:00,", "no end"],
    [",Mon,9:00,10:00", "no name"],
    ["B", "no days"],
    ["B,,,,2027-02-29,", "2027-02-29"],
    ["B,,,,2027-03-02,2027-03-01", "before it starts"],
    ["B,Sat,Sun,9:00,10:00,,x", "more cells"],
    ['"B,Mon,9:00,10:00', "quote"],
    ['"Big" sale,Mon,9:00,10:00', "quote"],
  ])("%s is named, and the rows around it come in", (row, word) => {
    const { document, problems } = importSchedule(`Title\n${HEADER}"A\nA",Mon,,\n\n${row}\nC,Tue,,\nD,"Tue, Wed",,`);
    expect(problems).toEqual([{ code: "bad-row", row: 5, message: expect.stringContaining(word) }]);
    expect(document.rules.map(({ name }) => name)).toEqual(["A A", "C", "D"]);
  });

  test.each([
    ["name,rule\nA,$TIME >", "line 1"],
    ['name,rule\nA,x IN {1,"b",2}', "more cells"],
    ["name,rule\nA,x\nA,// later", "only a comment"],
    ["name,rule,days\nA,TRUE,Mon", "both"],
    ["name,rule,priority\nA,TRUE,top", "not a number"],
    ["name,rule,enabled\nA,x,yes\nA,y,no", "differs"],
    ["name,rule\n", "no rows"],
  ])("in %j is reported", (text, word) => {
    expect(importSchedule(text).problems).toMatchObject([{ message: expect.stringContaining(word) }]);
  });
});

test("rules with one name join, even past a comment or unquoted commas", () => {
  expectRules("name,rule\nCafé,$WEEKDAY IN {1, 2} // early\nCafe\u0301 ,$TIME < 6am", {
    Café: "$WEEKDAY IN {1, 2} OR $TIME < 06:00",
  });
});

test("priority and enabled may stand on any row of a rule", () => {
  const { document } = importSchedule("name,rule,priority,enabled\nA,x,,no\nA,y,2,");
  expect(document.rules).toMatchObject([{ priority: 2, enabled: false }]);
});

test.each([
  ["name,days,start\nA,Mon,9:00", "no column named end"],
  ["A,Mon,9:00,10:00\nB,Tue,9:00,10:00", "no row names its columns"],
  [`name,rule\n${'"A" x,TRUE\n'.repeat(21)}`, "the first in row 2"],
])("%j is refused whole", (text, message) => {
  expect(refusalOf(() => importSchedule(text)).message).toContain(message);
});

test("a table has 100,000 rows at most", () => {
  const table = (rows: number): string => `name,rule${"\n".repeat(rows - 1)}A,TRUE`;
  expectRules(table(100_000), { A: "TRUE" });
  expect(refusalOf(() => importSchedule(table(100_001))).code).toBe("too-large");
});

test.each(["Date from,Date to", "first day,last day"])("reads dates headed %s", (headings) => {
  const { document, problems } = importSchedule(`name,days,start,end,${headings}\nSale,,,,2026-01-01,2026-02-01`);
  expect(problems).toEqual([]);
  expectMeaning(document.rules[0].source, "$DATE IN {2026-01-01..2026-02-01}");
});

test.each([
  ["starts,ends", ["unread-column"]],
  ["from,untill", ["unread-column"]],
  ["from,Expires", ["unread-column"]],
  ["date,notes", ["unread-column"]],
  ["created,last updated", []],
])("says whether dates headed %s are passed over", (headings, codes) => {
  const { problems } = importSchedule(`name,days,start,end,${headings}\nSale,Mon,9:00,10:00,2026-01-01,2026-02-01`);
  expect(problems.map(({ code }) => code)).toEqual(codes);
});
