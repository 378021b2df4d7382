import fc from "fast-check";

const pick = (words: string): fc.Arbitrary<string> => fc.constantFrom(...words.split(" "));

/** Text from a template whose gaps are filled at random. */
export function phrase(texts: TemplateStringsArray, ...gaps: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...gaps).map((parts) => String.raw({ raw: texts }, ...parts));
}

const leaf = fc.oneof(
  pick("0 1 -7 3 10 2.5 4.0 1e3"),
  pick("n n m s flag list list[0] shop.size shop['name'] when ghost nothing"),
  pick("'' 'ab' 'a%' '2026-03-29' '09:00' TRUE FALSE nil [] [1,'ab',nil] {size:3}"),
  pick("$DATE $TIME $WEEKDAY 09:00 90m 2d 2026-03-29 #2026-03-29T01:30#"),
);
const comparison = pick("= != < <= > >=");
const maybeNot = fc.constantFrom("", "NOT");

/** Every kind of node, with operands of any type, so that failures are compared as well as values. */
export const { value: anyValue, condition: anyCondition } = fc.letrec<{ value: string; condition: string }>((tie) => {
  const [value, condition] = [tie("value"), tie("condition")];
  const depth = { maxDepth: 3, depthIdentifier: "expression" };
  return {
    value: fc.oneof(
      depth,
      { arbitrary: leaf, weight: 8 },
      { arbitrary: phrase`(${value} ${pick("+ - * / %")} ${value} ${pick("+ - * / %")} ${leaf})`, weight: 2 },
      phrase`(${value} ${pick("+ - * / %")} ${value})`,
      phrase`-${value}`,
      phrase`[${value}, ${value}]`,
      phrase`{a: ${value}, b: ${leaf}}`,
      phrase`${pick("list shop")}[${value}]`,
      phrase`(${value})::${pick("DATE DATETIME")}`,
      phrase`${pick("len upper trim abs round Math.floor year weekday week nth days_left")}(${value})`,
      phrase`${pick("min max starts_with days_since")}(${value}, ${value})`,
      phrase`(${condition})`,
    ),
    condition: fc.oneof(
      depth,
      phrase`${leaf} ${comparison} ${leaf}`,
      phrase`${value} ${comparison} ${value}`,
      phrase`${value} ${maybeNot} BETWEEN {${leaf}, ${value}}`,
      phrase`${value} ${maybeNot} IN {${leaf}, ${leaf} .. ${value}}`,
      phrase`${value} ${maybeNot} ${pick("IN CONTAINS LIKE")} ${value}`,
      phrase`${value} IS ${maybeNot} ${pick("BLANK PRESENT")}`,
      phrase`${pick("$WEEKDAY weekday(when)")} ${maybeNot} IN {${pick("FRI..MON MON..SUN SUN..TUE WED 5..1")}}`,
      phrase`${pick("$DATE when")} IN {${pick("DEC MAR")} 24..${pick("JAN APR")} 2}`,
      phrase`${condition} ${pick("AND OR")} ${condition} ${pick("AND OR")} ${pick("flag ghost nothing TRUE")}`,
      phrase`${pick("NOT !")} (${condition})`,
    ),
  };
});

const number = fc.oneof(fc.integer({ min: -10, max: 10 }), fc.constantFrom(0.5, 4.75, 32_400_000));

export const anyMoment = fc.record({
  at: fc.integer({ min: 0, max: 366 * 48 }).map((halfHours) => Date.UTC(2026, 0) + halfHours * 1_800_000),
  timeZone: pick("UTC Europe/Berlin"),
  data: fc.record({
    n: number,
    m: number,
    s: fc.constantFrom("", "ab", " é ", "09:00"),
    flag: fc.boolean(),
    nothing: fc.constant(null),
    list: fc.array(fc.oneof(number, fc.constantFrom("ab", null)), { maxLength: 3 }),
    shop: fc.record({ size: number, name: fc.constant("ab") }, { requiredKeys: [] }),
    when: fc.constantFrom("2026-03-29", "2026-12-31T23:30:00-02:00", new Date("2026-03-29T01:30Z"), null),
  }),
});
