import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { anyCondition, anyMoment } from "../evaluate/testing/expressions.ts";
import { refusalOf, resultOf } from "../evaluate/testing/results.ts";
import {
  all,
  any,
  compile,
  type Explanation,
  equivalent,
  not,
  type Rule,
  toInstructions,
  toSql,
  toTree,
} from "../index.ts";

const anyRule = fc
  .tuple(anyCondition, fc.constantFrom("sunday", "monday"))
  .map(([source, weekdayZero]) => compile(source, { weekdayZero }));

test.each<[string, (a: Rule, b: Rule, c: Rule) => Rule[]]>([
  ["identity", (a) => [a, all([a]), any([a]), all([a, all([])]), any([any([]), a]), not(not(a))]],
  ["associativity of all", (a, b, c) => [all([a, b, c]), all([all([a, b]), c]), all([a, all([b, c])])]],
  ["associativity of any", (a, b, c) => [any([a, b, c]), any([any([a, b]), c]), any([a, any([b, c])])]],
  ["De Morgan for all", (a, b) => [not(all([a, b])), any([not(a), not(b)])]],
  ["De Morgan for any", (a, b) => [not(any([a, b])), all([not(a), not(b)])]],
])("%s holds, failures included", (_, forms) => {
  fc.assert(
    fc.property(anyRule, anyRule, anyRule, anyMoment, (a, b, c, moment) => {
      const [first, ...others] = forms(a, b, c).map((rule) => resultOf(() => rule.test(moment)));
      for (const other of others) expect(other).toEqual(first);
    }),
    { seed: 11, numRuns: 100 },
  );
});

test("parts keep their meaning, whichever way each counts weekdays", () => {
  fc.assert(
    fc.property(anyRule, anyRule, anyMoment, (a, b, moment) => {
      expect(resultOf(() => all([a, b]).test(moment))).toEqual(resultOf(() => a.test(moment) && b.test(moment)));
      expect(resultOf(() => any([a, b]).test(moment))).toEqual(resultOf(() => a.test(moment) || b.test(moment)));
    }),
    { seed: 12, numRuns: 300 },
  );
});

describe.each([
  ["sunday", "monday"],
  ["monday", "sunday"],
] as const)("a part that counts from %s, in a rule that counts from %s", (own, other) => {
  test.each([
    "$WEEKDAY = 0",
    "$WEEKDAY > WED",
    "$WEEKDAY IN {FRI..TUE, 3}",
    "$WEEKDAY IN {(FRI)..(TUE)}",
    "$WEEKDAY NOT IN [SUN, MON]",
    "weekday($DATE + 1d) = SUN",
    "[TRUE, FALSE][$WEEKDAY]",
  ])("%s", (source) => {
    const part = compile(source, { weekdayZero: own });
    const composed = all([compile("$WEEKDAY >= 0", { weekdayZero: other }), part]);
    const week = { from: 0, to: 7 * 86_400_000 };
    expect(composed.weekdayZero).toBe(other);
    expect(composed.intervals(week)).toEqual(part.intervals(week));
  });
});

test("all of nothing is true, and any of nothing false", () => {
  expect([all([]), any([]), all({}), not(""), any(["// note"])].map((rule) => rule.test())).toEqual([
    true,
    false,
    true,
    false,
    true,
  ]);
});

test("a composition is a rule that can be compared and exported", () => {
  const rule = all(["$WEEKDAY = 1 OR $WEEKDAY = 2 // early week", not("$TIME < 9am")]);
  const written = compile("$WEEKDAY IN {MON, TUE} AND $TIME >= 9am");
  expect(equivalent(rule, written)).toBe(true);
  expect(equivalent(compile(rule.source), written)).toBe(true);
  expect(equivalent(compile(rule.toPortable(), { dialect: "portable" }), written)).toBe(true);
});

test("adding parts one by one does not nest", () => {
  let rule = any([]);
  for (let n = 0; n < 220; n++) rule = any([rule, `n = ${n}`]);
  expect([219, 220].map((n) => rule.test({ data: { n } }))).toEqual([true, false]);
});

test("names survive nesting and renumbering", () => {
  const names = ({ name, value, children }: Explanation): string[] => [
    ...(name ? [`${name}: ${value}`] : []),
    ...children.flatMap(names),
  ];
  const monday = { weekdayZero: "monday" } as const;
  const days = any({ monday: compile("$WEEKDAY = 0", monday), thursday: compile("$WEEKDAY = 3", monday) });
  const rule = all(["$WEEKDAY > 0", { name: "days", rule: days }, not({ name: "closed", rule: "FALSE" })]);
  expect(names(rule.explain({ at: 0 }))).toEqual(["days: true", "monday: false", "thursday: true", "closed: false"]);
});

describe("plain functions", () => {
  test("get the data, and show under their own name", () => {
    const inStock = (data: { stock: number }): boolean => data.stock > 0;
    const { children } = all([inStock, "stock < 5"]).explain({ data: { stock: 2 } });
    expect(children[0]).toMatchObject({ name: "inStock", value: true });
  });

  test("are not called once the answer is known, not even to explain it", () => {
    const later = vi.fn(() => true);
    for (const rule of [all([() => false, later]), any(["TRUE", later])]) {
      rule.test();
      expect(rule.explain().children[1]).toMatchObject({ reached: false, value: undefined });
    }
    expect(later).not.toHaveBeenCalled();
  });

  test("stay apart when they have no names", () => {
    expect(all([() => true, not(() => false), any([() => false, () => true])]).test()).toBe(true);
  });

  test("must give a boolean, or nothing", () => {
    expect(all([() => undefined]).test()).toBe(false);
    expect(refusalOf(() => all([() => 1]).test()).code).toBe("type-error");
  });

  test("can be drawn, but not written out", () => {
    const rule = not(any(["$TIME >= 01:00", () => false]));
    expect(rule.intervals({ from: 0, to: 86_400_000 })).toEqual([{ start: 0, end: 3_600_000 }]);
    const writers = [
      () => rule.source,
      () => rule.describe(),
      () => rule.toPortable(),
      () => toInstructions(rule),
      () => toTree(rule),
      () => toSql(rule, { dialect: "sqlite", columns: [] }),
    ];
    for (const write of writers) expect(refusalOf(write).code).toBe("no-source");
  });
});

test("each part keeps its own custom functions", () => {
  const giving = (n: number): Rule => compile(`len('ab') = ${n}`, { functions: { len: { arity: 1, call: () => n } } });
  expect(all([giving(5), "len('ab') = 2", giving(6)]).test()).toBe(true);
});

test("a custom function named weekday is not renumbered", () => {
  const part = compile("weekday() = 3", { weekdayZero: "monday", functions: { weekday: { arity: 0, call: () => 3 } } });
  expect(all(["$WEEKDAY >= 0", part]).test()).toBe(true);
});

test("parts keep their blankValues, and may not disagree on them", () => {
  const zeroIsBlank = compile("0 IS BLANK", { blankValues: [0] });
  expect(all(["TRUE", zeroIsBlank]).test()).toBe(true);
  expect(refusalOf(() => all(["a IS BLANK", zeroIsBlank])).code).toBe("invalid-argument");
});

test("text must be a whole rule by itself", () => {
  expect(refusalOf(() => all(["FALSE) OR (TRUE", "TRUE"])).code).toBe("unmatched-bracket");
});

test.each([[[5]], [[null]], [[{ name: "a" }]], ["TRUE"], [undefined]])("%j is no list of parts", (parts) => {
  expect(refusalOf(() => all(parts as never)).code).toBe("invalid-argument");
});
