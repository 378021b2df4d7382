import { describe, expect, test, vi } from "vitest";
import { check, compile, loadHolidays } from "../index.ts";
import { FUNCTIONS } from "./functions.ts";
import { expectValue, fails, refusalOf } from "./testing/results.ts";

test.each<[string, unknown]>([
  ["[len(''), len('e\u0301'), len('🇩🇪🇫🇷'), len('a\\r\\n'), len([1, [2, 3]])]", [0, 1, 2, 2, 2]],
  ["[upper('straße'), lower('ÀB'), trim('\\t a b\\n')]", ["STRASSE", "àb", "a b"]],
  ["[starts_with('lobby', 'lo'), starts_with('lobby', 'Lo'), ends_with('lobby', '')]", [true, false, true]],
  ["[abs(-2.5), Math.abs(3), abs(-1s)]", [2.5, 3, 1000]],
  ["[min(2, -1.5), Math.max(2, 10), max(2026-01-01, '2026-02-01')]", [-1.5, 10, "2026-02-01"]],
  ["[floor(-1.5), ceil(-1.5), ceil(-0.5), Math.floor(2)]", [-2, -1, 0, 2]],
  ["[round(2.5), round(-2.5), round(-0.4), round(0.49999999999999994)]", [3, -3, 0, 0]],
  ["round(6.6) / 2", 3],
  ["[year(2024-02-29), Date.month('2024-02-29'), Date.day(#2024-02-29T23:59#)]", [2024, 2, 29]],
  ["year('2027-01-01T00:30:00+01:00')", 2026],
  ["[weekday(1969-07-20), week(2027-01-01)]", [0, 53]],
  ["easter(2027) - 2d", "2027-03-26"],
  ["[nth(2026-09-07), nth(2026-09-08), nth(2026-09-30)]", [1, 2, 5]],
  ["[nth_last(2026-09-24), nth_last(2026-09-23), nth_last(2026-09-01)]", [1, 2, 5]],
  ["[days_left(2028-02-28), days_left(2100-02-28)]", [1, 0]],
  ["[days_since(2027-01-01, 2026-01-01), days_since(2025-12-31, '2026-01-01')]", [365, -1]],
  ["[weeks_since(2026-01-11, 2026-01-05), weeks_since(2026-01-12, 2026-01-05)]", [0, 1]],
  ["weeks_since(2026-01-04, 2026-01-05)", -1],
])("%s gives %j", (source, value) => expectValue(source, value));

test.each([
  "len(5)",
  "upper(1)",
  "abs('1')",
  "min('a', 'b')",
  "max(1, '2')",
  "year(2026)",
  "day('soon')",
  "day(1h)",
  "easter(2026.5)",
])("%s is a type error", (source) => expectValue(source, fails("type-error")));

test("len counts long text whatever falls on the edge of a piece", () => {
  expectValue("len(text)", 1501, { data: { text: `a${"🇩🇪👩‍👩‍👦e\u0301".repeat(500)}` } });
});

const options = { place: { region: "FR" } };
await loadHolidays("FR");

describe.each(FUNCTIONS)("$name", ({ name, parameters, example }) => {
  const callWith = (argument: string): string => `${name}(${parameters.map(() => argument).join(", ")})`;

  test("gives undefined for missing and nil, and refuses a boolean", () => {
    expectValue(callWith("ghost"), undefined, {}, options);
    expectValue(callWith("nil"), undefined, {}, options);
    expectValue(callWith("TRUE"), fails("type-error"), {}, options);
  });

  test("is checked for its number of arguments", () => {
    expect(check(`${name}() = 1`, options)).toMatchObject([{ code: "wrong-arity", severity: "error" }]);
  });

  test("has an example that runs", () => {
    expect(compile(example, options).test({ at: 0 })).toBeTypeOf("boolean");
  });
});

describe("custom functions", () => {
  test("get JSON arguments and the data", () => {
    const call = vi.fn(() => new Date(0));
    const data = { n: 1 };
    expectValue("year(f(2026-01-01, 1s, ghost))", 1970, { data }, { functions: { f: { arity: 3, call } } });
    expect(call).toHaveBeenCalledWith(["2026-01-01", 1000, undefined], data);
  });

  test("may replace a built-in, in their own rule only", () => {
    expectValue("len()", "mine", {}, { functions: { len: { arity: 0, call: () => "mine" } } });
    expectValue("len('ab')", 2);
  });

  test("fail as a RuleError at the call, with the cause", () => {
    const cause = new Error("No till");
    const call = (): never => {
      throw cause;
    };
    const error = refusalOf(() => compile("1 < sales()", { functions: { sales: { arity: 0, call } } }).test());
    expect(error).toMatchObject({ code: "function-failed", cause, diagnostics: [{ from: 4, to: 11 }] });
  });

  test("are checked and suggested like built-ins", () => {
    const functions = { sales: { arity: 0, call: () => 1 } };
    expect(check("sales(1) > 1", { functions })).toMatchObject([{ code: "wrong-arity" }]);
    expect(check("salse() > 1", { functions })).toMatchObject([
      { code: "unknown-function", fixes: [{ title: "Change to sales" }] },
    ]);
  });
});
