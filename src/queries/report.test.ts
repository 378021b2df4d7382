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
