// Whatever is exported imports again with no problems, or the export refuses and says what to do.
import fc from "fast-check";
import { expect, test } from "vitest";
import { refusalOf } from "../evaluate/testing/results.ts";
import {
  compileSchedule,
  type DocumentInput,
  type ExportRange,
  exportCalendar,
  exportCsv,
  exportDocument,
  exportPlaylists,
  importSchedule,
  toLink,
} from "../index.ts";
import { seeded } from "../timetable/testing/rules.ts";

const WEEK = { from: "2027-06-07", to: "2027-06-13" };
const EXPORTS = {
  document: exportDocument,
  link: (document: DocumentInput) => toLink(document),
  playlists: (document: DocumentInput, range: ExportRange) => exportPlaylists(document, range).text,
  csv: exportCsv,
  icalendar: exportCalendar,
};

const AWKWARD = [
  ..."\"',;:|\\=+-@＝ \t\r\n\0\x1a\u2028\u200b\ufeff\ud800é🎉",
  ...["name", "```", "//", ";".repeat(250), "END:VEVENT", "$TIME"],
];
const names = fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 5 });
const strayFields = fc.dictionary(
  fc.constantFrom(..."playlist_id predicate rules version results priority priorty is_enabled weekdayZero".split(" ")),
  fc.constantFrom<null | number | string | never[]>(null, 7, "x", []),
  { maxKeys: 3 },
);
const sources = fc.constantFrom(
  "",
  "FALSE",
  "$TIME >= 22:00 OR $TIME < 02:30",
  "$WEEKDAY = SAT AND $TIME BETWEEN {10:00, 12:00:30}",
  "nth($DATE) = 2 AND $TIME % 5h < 1s",
);
const documents = fc.record({
  name: names,
  timeZone: fc.constantFrom("UTC", "Asia/Kathmandu", "America/Adak"),
  predicate: fc.option(names, { nil: undefined }),
  rules: fc.array(
    fc.record({
      id: names,
      name: names,
      source: sources,
      enabled: fc.constantFrom(true, true, true, false),
      extra: fc.oneof(
        strayFields,
        strayFields.map((fields) => ({ ...fields, playlist_id: 1 })),
      ),
    }),
    { maxLength: 3 },
  ),
});

function gapsOf(document: DocumentInput) {
  const { timeZone } = document;
  const from =
    Date.parse(WEEK.from) + { "Asia/Kathmandu": -345, "America/Adak": 540, UTC: 0 }[String(timeZone)] * 60_000;
  return compileSchedule(document).report({ from, to: from + 7 * 86_400_000 }).gaps;
}

test.each(Object.entries(EXPORTS))("an export as %s comes back with its times, whatever the names", (format, write) => {
  fc.assert(
    fc.property(documents, (document) => {
      const imported = importSchedule(Buffer.from(write(document, WEEK)), { timeZone: document.timeZone });
      expect(imported).toMatchObject({ format, problems: [] });
      expect(gapsOf(imported.document)).toEqual(gapsOf(document));
    }),
    seeded(100),
  );
});

test.each(["", '"Quoted"', '""', "'=1", "''-1", "'tis", 'a, "b", c'])("the name %j comes back from CSV", (name) => {
  const { document } = importSchedule(exportCsv({ rules: [{ name, source: "TRUE" }] }, WEEK));
  expect(document.rules.map((rule) => rule.name)).toEqual([name]);
});

test.each(["document", "playlists", "csv", "icalendar"] as const)("too large a file is not written as %s", (format) => {
  const rules = Array.from({ length: 35 }, () => ({ name: "x".repeat(1_000_000), source: "TRUE" }));
  expect(refusalOf(() => EXPORTS[format]({ rules }, WEEK)).message).toMatch(/limit of 32 MiB\. (Choose|Export)/);
});

test.each(["document", "playlists"] as const)("too many rules are not written as %s", (format) => {
  const rules = Array(100_001).fill({ source: "" });
  expect(refusalOf(() => EXPORTS[format]({ rules }, WEEK)).message).toContain("100,000 rules. Export fewer");
});

test("playlists that indentation would push past the limit are written without it", () => {
  const nest = JSON.parse(`${"[".repeat(190)}${"0,".repeat(100_000)}0${"]".repeat(190)}`);
  const { text } = exportPlaylists({ rules: [{ source: "", extra: { nest } }] });
  expect(JSON.stringify(JSON.parse(text)).length).toBe(text.length);
});

test("a predicate that a device's brackets make too deep is not written", () => {
  const source = `${"NOT ".repeat(200)}$TIME IN {1am..2am, 3am..4am}`;
  expect(refusalOf(() => exportPlaylists({ rules: [{ source }] })).code).toBe("too-deep");
});

test.each([
  ["Asia/Tokyo", "0001-01-01"],
  ["America/Lima", "9999-12-31"],
])("in %s, %s is not written as a calendar, since UTC has no such time", (timeZone, day) => {
  const write = () => exportCalendar({ timeZone, rules: [{ source: "TRUE" }] }, { from: day, to: day });
  expect(refusalOf(write).message).toContain("years 1 to 9999");
});
