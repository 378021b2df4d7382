import { describe, expect, test } from "vitest";
import { ifAffordable } from "../base/budget.ts";
import { refusalOf } from "../evaluate/testing/results.ts";
import { check, compile, format, runInstructions, toInstructions } from "../index.ts";
import { either, mergeEdges, onlyOne } from "../timetable/edges.ts";

const MIB = 1024 * 1024;
const DAY = 86_400_000;

function expectRefusal(work: () => unknown, code: string, limit: string): void {
  expect(refusalOf(work)).toMatchObject({ code, message: expect.stringContaining(limit) });
}

test("rule text: 1 MiB, counted in bytes", () => {
  const ascii = "TRUE //".padEnd(MIB, "x");
  const accented = `TRUE // ${"é".repeat((MIB - 8) / 2)}`;
  for (const source of [ascii, accented]) {
    expect(compile(source).test()).toBe(true);
    expectRefusal(() => compile(`${source}x`), "too-long", "1 MiB");
  }
});

describe("nesting: 200", () => {
  const around = (before: string, core: string, after: string) => (depth: number) =>
    before.repeat(depth) + core + after.repeat(depth);

  test.each([
    ["brackets", around("(", "$WEEKDAY IN {4}", ")")],
    ["chains", around("a OR (", "TRUE", ")")],
    ["NOT", around("NOT ", "TRUE", "")],
    ["minus signs", around("- ", "1", "")],
    ["lists", around("[", "1", "]")],
    ["objects", around("{a: ", "1", "}")],
    ["calls", around("abs(", "1", ")")],
    ["dots", around("", "a", ".a")],
  ])("%s", (_, nested) => {
    const rule = compile(nested(200));
    expect(runInstructions(toInstructions(rule), { at: 0 })).toEqual(rule.evaluate({ at: 0 }));
    expectRefusal(() => compile(nested(201)), "too-deep", "200");
    expect(check(nested(10_000))).toMatchObject([{ code: "too-deep" }]);
  });

  test("brackets in text and comments do not count", () => {
    expect(compile(`len('${"(".repeat(500)}') = 500 // ${"[".repeat(500)}`).test()).toBe(true);
  });

  test.each(["#//# = ", `${")".repeat(5000)} OR `])("is not hidden by a mistake before it (%#)", (mistake) => {
    expect(check(mistake + around("(", "1", ")")(5000))).toHaveLength(1);
  });

  test("data that holds itself", () => {
    const loop = (): object => {
      const holder: Record<string, unknown> = {};
      holder.self = holder;
      return holder;
    };
    const data = { a: loop(), b: loop() };
    expectRefusal(() => compile("a").evaluate({ data }), "too-deep", "200");
    expectRefusal(() => compile("a = b").test({ data }), "too-deep", "200");
  });
});

test.each([" OR ", " + "])("a chain of 10,000 joined by %j is no nesting", (joiner) => {
  const rule = compile(
    Array(10_000)
      .fill(joiner === " + " ? "1" : "FALSE")
      .join(joiner),
  );
  expect(rule.evaluate()).toBe(joiner === " + " ? 10_000 : false);
});

test("instants: the years 1 to 9999", () => {
  const rule = compile("year($DATE)");
  const [first, last] = [Date.parse("0001-01-01T00:00Z"), Date.parse("9999-12-31T23:59:59.999Z")];
  expect([rule.evaluate({ at: first }), rule.evaluate({ at: last })]).toEqual([1, 9999]);
  for (const at of [first - 1, last + 1]) expectRefusal(() => rule.evaluate({ at }), "invalid-instant", "1 to 9999");
  expect(compile("TRUE").intervals({ from: last, to: last + 1 })).toHaveLength(1);
});

test("one window: 100 years", () => {
  const rule = compile("TRUE");
  const [from, to] = [Date.UTC(2000, 0), Date.UTC(2100, 0)];
  expect(rule.intervals({ from, to })).toEqual([{ start: from, end: to }]);
  expectRefusal(() => rule.intervals({ from, to: to + 1 }), "window-too-long", "100 years");
});

test("intervals in one answer: 1,000,000", () => {
  const rule = compile("$TIME % 1m < 1s");
  expect(rule.intervals({ from: 0, to: 1_000_000 * 60_000 }).length).toBe(1_000_000);
  expect(refusalOf(() => rule.intervals({ from: 0, to: 1_000_000 * 60_000 + 1 })).message).toContain("1,000,000");
});

test("switches in one day: past the cap a rule is not drawn, but still evaluates", () => {
  expect(compile("$TIME % 864ms < 1ms").intervals({ from: 0, to: DAY }).length).toBe(100_000);
  const rule = compile("$TIME % 863ms < 1ms");
  expectRefusal(() => rule.intervals({ from: 0, to: DAY }), "not-drawable", "200,000");
  expect(rule.test({ at: 863 })).toBe(true);
});

test("text that a rule builds: 10 MiB", () => {
  const data = { half: "x".repeat(5 * MIB) };
  expect(compile("half + half IS PRESENT").test({ data })).toBe(true);
  expectRefusal(() => compile("half + half + 'x' IS PRESENT").test({ data }), "too-long", "10 MiB");
});

test("work in one call is bounded", () => {
  const data = { text: "a".repeat(100_000), pattern: `%${"a".repeat(50_000)}b` };
  expectRefusal(() => compile("text LIKE pattern").test({ data }), "too-costly", "steps");
  expect(compile("text LIKE 'a%'").test({ data })).toBe(true);
});

test("the memory that a merge keeps counts as work", () => {
  const everySecond = (fromMs: number): number[] => Array.from({ length: 1000 }, (_, index) => fromMs + index * 1000);
  const [left, right] = [everySecond(0), everySecond(1)];
  expect(ifAffordable(() => mergeEdges(left, [...left], either), 10_000)).toBe(left);
  expect(ifAffordable(() => mergeEdges(left, right, onlyOne), 10_000)).toBeUndefined();
});

test("a short rule cannot spend without bound on long text either", () => {
  expectRefusal(() => compile("len(text) > 0").test({ data: { text: "é".repeat(2 * MIB) } }), "too-costly", "steps");
});

test("format refuses to write a rule that is too long to read back", () => {
  const clause = `${"(".repeat(150)}$TIME > 09:00${")".repeat(150)}`;
  expect(compile(format(Array(10).fill(clause).join(" OR "))).test({ at: DAY / 2 })).toBe(true);
  expectRefusal(() => format(Array(100).fill(clause).join(" OR ")), "too-long", "1 MiB");
});
