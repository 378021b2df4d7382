import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileSchedule, fromLink, importSchedule } from "../index.ts";

// People keep files and links. These samples are never edited: a new format gets new samples beside them.
const sample = (name: string): string => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const document = JSON.parse(sample("version-1.json"));

test("a document file still opens, and means the same", () => {
  const imported = importSchedule(sample("version-1.json"));
  expect(imported).toEqual({ format: "document", document, problems: [] });
  const weekend = { from: Date.parse("2027-03-27T00:00Z"), to: Date.parse("2027-03-29T12:00Z") };
  expect(compileSchedule(imported.document).slots(weekend)).toEqual([
    { start: Date.parse("2027-03-28T22:00Z"), end: Date.parse("2027-03-29T09:00Z"), ruleIds: ["rule-1"] },
  ]);
});

test("a compact link still opens", () => {
  const link = fromLink(sample("version-1-compact-link.txt"));
  expect(link).toEqual({ document, week: "2027-03-22", shown: "77", problems: [] });
});

test("a plain link still opens", () => {
  expect(fromLink(sample("version-1-plain-link.txt"))).toMatchObject({
    document: {
      timeZone: "Etc/GMT+5",
      weekdayZero: "monday",
      rules: [{ source: "$WEEKDAY IN {0..4} AND ($TIME + 1h < 11:00)" }],
    },
    week: "2027-03-22",
    problems: [],
  });
});
