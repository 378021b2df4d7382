import fc from "fast-check";
import { expect, test } from "vitest";
import { anyMoment, phrase } from "../../evaluate/testing/expressions.ts";
import { refusalOf } from "../../evaluate/testing/results.ts";
import { compile, fromTree, toTree } from "../../index.ts";

function leaf(identifier: unknown, operator: unknown, expression: unknown, joiner: string | null = null): object {
  return {
    condition: { identifier, comparison_operator: operator, expression },
    logical_operator: joiner,
    predicates: [],
  };
}

test("each predicate carries the word that joins it to the next, and brackets become groups", () => {
  expect(toTree(compile("a = 1 AND (b.c < 2.5 || d != nil) OR e NOT CONTAINS 'x'"))).toEqual([
    leaf("a", "==", 1, "and"),
    { condition: null, logical_operator: "or", predicates: [leaf("b.c", "<", 2.5, "or"), leaf("d", "!=", null)] },
    leaf("e", "not contains", "x"),
  ]);
});

test.each([
  ["3 < a", leaf("a", ">", 3)],
  ["a IN {1, 'b'}", leaf("a", "in", [1, "b"])],
  ["a >= '2026-05-01'::DATE", leaf("a", ">=", { type: "date", value: "2026-05-01" })],
  ["a < #2026-05-01T02:00+02:00#", leaf("a", "<", { type: "datetime", value: "2026-05-01T00:00:00.000Z" })],
])("%s fits a tree", (source, predicate) => {
  expect(toTree(compile(source))).toEqual([predicate]);
});

test("the empty rule is the empty tree", () => {
  expect([toTree(compile("")), toTree(compile("TRUE")), fromTree([]).test()]).toEqual([[], [], true]);
});

test.each([
  "a",
  "TRUE",
  "NOT a = 1",
  "a = b",
  "a + 1 = 2",
  "a[0] = 1",
  "$TIME > 1",
  "a > 1h",
  "a LIKE 'x'",
  "a NOT IN [1]",
  "a IN {1..2}",
  "a IS BLANK",
])("%s does not fit a tree", (source) => {
  const { code, diagnostics } = refusalOf(() => toTree(compile(`z = 0 AND ${source}`)));
  expect(code).toBe("not-a-tree");
  expect(diagnostics[0].from).toBeGreaterThanOrEqual(10);
});

test("a tree survives JSON and means what its rule did", () => {
  const field = fc.constantFrom("n", "s", "list", "shop.size", "when", "ghost");
  const operator = fc.constantFrom("=", "!=", "<", ">=", "IN", "CONTAINS", "NOT CONTAINS");
  const value = fc.constantFrom(
    "3",
    "-0.5",
    "1e21",
    "'ab'",
    "''",
    "nil",
    "TRUE",
    "[1, 'ab', [nil]]",
    "2026-03-29",
    "#2026-03-29T01:30#",
  );
  const { rule } = fc.letrec<{ rule: string }>((tie) => ({
    rule: fc.oneof(
      { maxDepth: 4 },
      phrase`${field} ${operator} ${value}`,
      phrase`(${tie("rule")})`,
      phrase`${tie("rule")} ${fc.constantFrom("AND", "OR")} ${tie("rule")}`,
    ),
  }));
  fc.assert(
    fc.property(rule, anyMoment, (source, moment) => {
      const tree = toTree(compile(source));
      const back = fromTree(JSON.parse(JSON.stringify(tree)));
      expect(toTree(back)).toEqual(tree);
      expect(back.test(moment)).toBe(compile(source).test(moment));
    }),
    { seed: 5, numRuns: 400 },
  );
});

test.each(["' OR TRUE OR '", "back\\slash\\", "\\n", 'line\n"two" // three'])("the value %j stays a value", (text) => {
  const rule = fromTree([leaf("a", "==", text)]);
  expect([text, "other"].map((a) => rule.test({ data: { a } }))).toEqual([true, false]);
});

test("takes a Date, capitals, and predicates without their empty fields", () => {
  const tree = [
    { condition: { identifier: "a", comparison_operator: "IN", expression: [1] }, logical_operator: "AND" },
    { predicates: [{ condition: { identifier: "b", comparison_operator: ">", expression: new Date(0) } }] },
  ];
  expect(fromTree(tree).test({ data: { a: 1, b: new Date(1) } })).toBe(true);
});

test.each([
  [null, "tree must"],
  [[5], "tree[0] must"],
  [[{}], "either a condition or a group"],
  [[{ ...leaf("a", "==", 1), predicates: [leaf("b", "==", 1)] }], "either a condition or a group"],
  [[leaf("a", "==", 1), leaf("b", "==", 1)], "tree[0].logical_operator"],
  [[leaf("a OR b", "==", 1)], "identifier"],
  [[leaf("a //", "==", 1)], "identifier"],
  [[leaf("", "==", 1)], "identifier"],
  [[{ predicates: [leaf("a", "~", 1)] }], "tree[0].predicates[0].condition.comparison_operator"],
  [[leaf("a", "==", undefined)], "expression"],
  [[leaf("a", "==", Number.NaN)], "expression"],
  [[leaf("a", "==", { type: "date", value: "2026-02-30" })], "expression"],
])("%j is refused at “%s”", (tree, place) => {
  expect(refusalOf(() => fromTree(tree))).toMatchObject({
    code: "invalid-tree",
    message: expect.stringContaining(place),
  });
});

test("a tree that holds itself is refused", () => {
  const tree: object[] = [];
  tree.push({ predicates: tree });
  expect(refusalOf(() => fromTree(tree)).message).toContain("200 levels");
});
