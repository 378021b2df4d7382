import { describe, expect, it } from "vitest";
import { codesOf, fixesOf, looksTheSame } from "./testing/fixes.ts";

describe("week-parity", () => {
  it.each(["week($DATE) % 2 = 0", "week($DATE) % 2 = 1", "week($DATE) % 3 = 2"])(
    "keeps the weeks of 2026 in %s",
    (source) => {
      const fixed = fixesOf(source, "week-parity")["Keep the rhythm of 2026"];
      const within = (rule: string, year: number): string => `${rule} AND year($DATE) = ${year}`;
      expect(looksTheSame(within(fixed, 2026), within(source, 2026))).toBe(true);
      expect(looksTheSame(within(fixed, 2027), within(source, 2027))).toBe(false);
    },
  );
});

describe("negative-remainder", () => {
  it.each<[string, Record<string, string>]>([
    ["weeks_since($DATE, 2026-05-04) % 2 = 1", { "Carry the pattern back": "weeks_since($DATE, 2026-05-04) % 2 != 0" }],
    [
      "days_since($DATE, 2026-05-04) % 8 < 4",
      { "Carry the pattern back": "(days_since($DATE, 2026-05-04) % 8 + 8) % 8 < 4" },
    ],
    [
      "weeks_since($DATE, 2026-05-04) % 4 IN {1, 2}",
      { "Carry the pattern back": "(weeks_since($DATE, 2026-05-04) % 4 + 4) % 4 IN {1, 2}" },
    ],
    ["($DATE - 2026-05-04) % 2w < 1w", { "Carry the pattern back": "(($DATE - 2026-05-04) % 2w + 2w) % 2w < 1w" }],
    ["($TIME - 10:00) % 2h < 1h", { "Carry the pattern back": "$TIME % 2h < 1h" }],
    ["($TIME - 08:05) % 15m < 5m", { "Carry the pattern back": "($TIME + 10m) % 15m < 5m" }],
  ])("mends %s", (source, fixes) => {
    expect(fixesOf(source, "negative-remainder")).toEqual(fixes);
  });

  it.each([
    "weeks_since($DATE, 2026-05-04) % 3 = 0",
    "$DATE >= 2026-05-04 AND weeks_since($DATE, 2026-05-04) % 2 = 1",
    "$TIME >= 10:00 AND ($TIME - 10:00) % 2h < 1h",
  ])("leaves alone %s", (source) => {
    expect(codesOf(source)).toEqual([]);
  });
});

describe("integer-division", () => {
  it.each<[string, Record<string, string>]>([
    ["sold / stock > 0.5", { "Keep the fraction": "1.0 * sold / stock > 0.5" }],
    ["sold / stock * 100 > 50", { "Keep the fraction": "1.0 * sold / stock * 100 > 50" }],
    ["round(price * 100) / 100 > 4", { "Keep the fraction": "round(price * 100) / 100.0 > 4" }],
    ["price > 7 / 2", { "Keep the fraction": "price > 7 / 2.0" }],
    ["round(total / 3) = 4", { "Keep the fraction": "round(total / 3.0) = 4" }],
  ])("mends %s", (source, fixes) => {
    expect(fixesOf(source, "integer-division")).toEqual(fixes);
  });

  it.each(["price > 8 / 2", "total / 2.0 > 0.5", "day($DATE) / 7 = 2"])("leaves alone %s", (source) => {
    expect(codesOf(source)).toEqual([]);
  });
});
