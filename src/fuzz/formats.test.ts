import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  compileSchedule,
  type DocumentInput,
  exportCalendar,
  exportCsv,
  exportDocument,
  exportPlaylists,
  fromLink,
  importSchedule,
  toLink,
} from "../index.ts";
import { attempt, damagedJson, damagedText, forAll, NO_TIMEOUT } from "./testing/inputs.ts";

const RANGE = { from: "2027-03-26", to: "2027-04-05" };

const fixture = (path: string): string => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const fixtures = (...paths: string[]) => fc.constantFrom(...paths.map(fixture));
const documents = damagedJson(fc.constant(JSON.parse(fixture("import/fixtures/version-1.json"))));

/** Whatever comes in can be saved, shared and opened again unchanged. */
function expectSoundImport(input: string | Uint8Array): { read?: boolean; readWhole?: boolean } {
  const imported = attempt(() => importSchedule(input, { timeZone: "Europe/Berlin", to: "2027-12-31" }));
  if (!imported) return {};
  const { document, format, problems } = imported;
  const saved = JSON.parse(JSON.stringify(document));
  expect(importSchedule(exportDocument(document)).document).toEqual(saved);
  expect(fromLink(toLink(document)).document).toEqual(saved);
  for (const { message } of problems) expect(message).not.toMatch(/Cannot read prop|is not a function\.$|NaN/);
  // These formats write their own rules, which must then have no errors.
  if (format === "csv" || format === "icalendar") expect(problems.map(({ code }) => code)).not.toContain("bad-rule");
  const read = document.rules.length > 0;
  return { read, readWhole: read && problems.length === 0 };
}

test("any link opens or is refused", NO_TIMEOUT, () => {
  const written = fixtures("import/fixtures/version-1-plain-link.txt", "import/fixtures/version-1-compact-link.txt");
  const packed = documents.map((json) => `#d=1.${deflateSync(JSON.stringify(json) ?? "").toString("base64url")}`);
  forAll(
    fc.oneof(packed, damagedText(written, [..."#&=%+.", "%C3", "%00", "&d=1.", "&rule=", "&tz="])),
    { opened: 0.35, readWhole: 0.2 },
    (link) => ({ opened: attempt(() => fromLink(link)), ...expectSoundImport(link) }),
  );
});

test("any document is refused, or can be reported on and exported", NO_TIMEOUT, () => {
  forAll(documents, { read: 0.3, report: 0.3, playlists: 0.3, csv: 0.3, calendar: 0.3 }, (json) => {
    const document = json as DocumentInput;
    return {
      ...expectSoundImport(JSON.stringify(json) ?? ""),
      report: attempt(() =>
        compileSchedule(document).report({ from: Date.parse(RANGE.from), to: Date.parse(RANGE.to) }),
      ),
      playlists: attempt(() => exportPlaylists(document, RANGE)),
      csv: attempt(() => exportCsv(document, RANGE)),
      calendar: attempt(() => exportCalendar(document, RANGE)),
    };
  });
});

test("any playlists are read or refused", NO_TIMEOUT, () => {
  const playlist = { id: 1, title: "Logo", predicate: "$TIME < 5", priority: true, is_enabled: true, items: [{}] };
  forAll(
    damagedJson(fc.constantFrom<unknown>([playlist, playlist], playlist, { results: [playlist] })),
    { readWhole: 0.45 },
    (json) => expectSoundImport(JSON.stringify(json) ?? ""),
  );
});

test("any CSV is read or refused", NO_TIMEOUT, () => {
  const tables = fc.oneof(
    fixtures("formats/tables/fixtures/excel-en-us.csv", "formats/tables/fixtures/libreoffice-fr-fr.csv"),
    fc.constant('name,rule,priority,enabled\nA,"$WEEKDAY IN {1, 2}",1,yes\nA,x // note,,\nB,$TIME < 5,0,no'),
  );
  const pieces = [...',;"\t|-/:. ', "24:00", "0.999999", "9999-12-31", "0001-01-01", "name", "rule", "//"];
  forAll(damagedText(tables, pieces), { read: 0.6, readWhole: 0.25 }, expectSoundImport);
});

test("any calendar is read or refused", NO_TIMEOUT, () => {
  const calendars = fixtures(...["google", "outlook", "apple"].map((name) => `formats/calendars/fixtures/${name}.ics`));
  const pieces = [...':;,="TZ-/ ', "0", "9999", ";INTERVAL=0", ";BYDAY=", ";BYSETPOS=0", "\nRDATE:", "\nEND:VEVENT\n"];
  forAll(damagedText(calendars, pieces), { read: 0.6, readWhole: 0.25 }, expectSoundImport);
});

test("any bytes are read or refused", NO_TIMEOUT, () => {
  const marks = fc.constantFrom<number[]>([], [0xff, 0xfe], [0xfe, 0xff], [0xff, 0xfe, 0, 0], [0xef, 0xbb, 0xbf]);
  forAll(fc.tuple(marks, fc.uint8Array({ maxLength: 40 })), { read: 0.6 }, ([mark, bytes]) =>
    expectSoundImport(Uint8Array.of(...mark, ...bytes)),
  );
});
