import * as terms from "./rule.grammar.terms";

const MONTHS = "january february march april may june july august september october november december".split(" ");

// A Map, because a plain object would take a field named `constructor` for a keyword.
const KEYWORDS = new Map<string, number>([
  ["and", terms.AND],
  ["or", terms.OR],
  ["not", terms.NOT],
  ["in", terms.IN],
  ["is", terms.IS],
  ["between", terms.BETWEEN],
  ["contains", terms.CONTAINS],
  ["like", terms.LIKE],
  ["true", terms.Boolean],
  ["false", terms.Boolean],
  ["nil", terms.Nil],
  ["null", terms.Nil],
  ...MONTHS.flatMap((month) => [month, month.slice(0, 3)]).map((name): [string, number] => [name, terms.MonthName]),
]);

export function keyword(word: string): number {
  return KEYWORDS.get(word.toLowerCase()) ?? -1;
}
