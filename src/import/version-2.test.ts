import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileSchedule, fromLink, importSchedule, loadHolidays } from "../index.ts";

// People keep files and links. These samples are never edited: a new format gets new samples beside them.
const sample = (name: string): string => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const document = JSON.parse(sample("version-2.json"));

test("a document file still opens, and means the same", async () => {
  const imported = importSchedule(sample("version-2.json"));
  expect(imported).toEqual({ format: "document", document, problems: [] });
  await loadHolidays("DE-BY");
  const showing = (at: string): string[] =>
    compileSchedule(imported.document)
      .showingAt(Date.parse(at))
      .map(({ name }) => name);
  expect(showing("2027-01-01T12:00+01:00")).toEqual([]);
  expect(showing("2027-01-06T12:00+01:00")).toEqual(["Shop"]);
  expect(showing("2027-01-06T17:00+01:00")).toEqual(["Window lights"]);
  expect(showing("2027-06-07T19:00+02:00")).toEqual([]);
});

test("a compact link still opens", () => {
  expect(fromLink(sample("version-2-compact-link.txt"))).toEqual({
    document,
    week: "2027-01-04",
    shown: "lights",
    problems: [],
  });
});

test("a plain link still opens", () => {
  expect(fromLink(sample("version-2-plain-link.txt"))).toMatchObject({
    document: {
      version: 2,
      timeZone: "Australia/Sydney",
      place: { region: "AU-NSW", latitude: -33.87, longitude: 151.21 },
      rules: [{ source: "workday($DATE) AND $DAYLIGHT" }],
    },
    problems: [],
  });
});
