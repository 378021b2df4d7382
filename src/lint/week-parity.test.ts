import { expect, it } from "vitest";
import { fixesOf, looksTheSame } from "./testing/fixes.ts";

it.each(["week($DATE) % 2 = 0", "week($DATE) % 2 = 1", "week($DATE) % 3 = 2"])(
  "keeps the weeks of 2026 in %s",
  (source) => {
    const fixed = fixesOf(source, "week-parity")["Keep the rhythm of 2026"];
    const within = (rule: string, year: number): string => `${rule} AND year($DATE) = ${year}`;
    expect(looksTheSame(within(fixed, 2026), within(source, 2026))).toBe(true);
    expect(looksTheSame(within(fixed, 2027), within(source, 2027))).toBe(false);
  },
);
