import { describe, expect, test } from "vitest";
import { applyChanges } from "../../base/changes.ts";
import { check, type Diagnostic } from "../../index.ts";

function errorsIn(source: string): Diagnostic[] {
  return check(source).filter(({ severity }) => severity === "error");
}

const unmarked = (marked: string): string => marked.replace(/[⟦⟧]/g, "");

function underlined(source: string): string {
  const marks = errorsIn(source).flatMap(({ from, to }) => [
    { from, to: from, insert: "⟦" },
    { from: to, to, insert: "⟧" },
  ]);
  return applyChanges(source, marks);
}

/** The text with its one error between ⟦ and ⟧, words from the message, and the text after the first fix. */
type Row = [marked: string, words: string, fixed?: string];

function slips(title: string, rows: Row[]): void {
  describe(title, () => {
    test.each(rows)("%s", (marked, words, fixed?: string) => {
      const source = unmarked(marked);
      expect(underlined(source)).toBe(marked);
      const [{ message, fixes }] = errorsIn(source);
      expect(message).toContain(words);
      const results = fixes.map(({ changes }) => applyChanges(source, changes));
      expect(results[0]).toBe(fixed);
      expect(results.flatMap(errorsIn)).toEqual([]);
    });
  });
}

slips("AND and OR", [
  ["a = 1 ⟦OR⟧", "found the end of the rule", "a = 1"],
  ["(a = 1 ⟦AND⟧) OR b", "found “)”", "(a = 1) OR b"],
  ["⟦AND⟧ $TIME > 9am", "Expected a condition before", "$TIME > 9am"],
  ["a ⟦AND⟧ OR b", "found “OR”", "a OR b"],
  ["a AND⟦/⟧OR b", "found “/”"],
  ["$TIME > 9am AND ⟦<⟧ 5pm", "Expected $TIME again", "$TIME > 9am AND $TIME < 5pm"],
  ["$TIME > 9am ⟦$TIME⟧ < 5pm", "Expected AND or OR", "$TIME > 9am AND $TIME < 5pm"],
  ["$TIME > 9am⟦,⟧ $TIME < 5pm", "found “,”", "$TIME > 9am AND $TIME < 5pm"],
  ["a = 1⟦;⟧b = 2", "found “;”", "a = 1 AND b = 2"],
  ["a = 1 ⟦but⟧ NOT b = 2", "found “but”", "a = 1 AND NOT b = 2"],
  ["a = 1 ⟦NOT⟧ $WEEKDAY = 2", "Expected AND or OR", "a = 1 AND NOT $WEEKDAY = 2"],
  ["(a = 1) ⟦(⟧b = 2)", "Expected AND or OR", "(a = 1) AND (b = 2)"],
  ["a ⟦&⟧ b", "Write AND", "a AND b"],
  ["a⟦|⟧b", "Write OR", "a OR b"],
  ["a = 1 ⟦ADN⟧ b = 2", "Did you mean AND", "a = 1 AND b = 2"],
  ["a AND ⟦NOT⟧", "Expected a condition after “NOT”"],
]);

slips("brackets", [
  ["⟦(⟧(a) AND (b)", "never closed", "((a) AND (b))"],
  ["a = 1⟦)⟧ AND b", "closes nothing", "a = 1 AND b"],
  ["(a)⟦)⟧ AND (b)", "closes nothing", "(a) AND (b)"],
  ["(a IN {1}⟦}⟧) AND b", "closes nothing", "(a IN {1}) AND b"],
  ["(a = 1⟦]⟧ AND b", "needs “)”", "(a = 1) AND b"],
  ["⟦{$TIME⟧ > 9pm OR $TIME < 3am} AND b", "round brackets", "($TIME > 9pm OR $TIME < 3am) AND b"],
  ["⟦()⟧ AND b", "Expected a condition"],
  ["a IN ⟦['x', 'y'⟧", "Expected “]”", "a IN ['x', 'y']"],
  ["tags⟦[]⟧ = 1", "Expected a value"],
  ["max(1 ⟦2⟧) > 3", "Expected a comma", "max(1, 2) > 3"],
  ["{a ⟦1⟧}", "Expected a colon", "{a: 1}"],
  ["⟦{in⟧: 1}", "Expected a name and a colon"],
  ["{a⟦: }⟧", "Expected a value"],
]);

slips("operators", [
  ["$TIME ⟦>⟧", "found the end of the rule"],
  ["$TIME ⟦> AND⟧ b", "Expected a value after “>”"],
  ["⟦>⟧ 9am", "Expected a condition"],
  ["$WEEKDAY ⟦MON⟧", "Expected a comparison"],
  ["$TIME ⟦after⟧ 9am", "found “after”"],
  ["9am < $TIME ⟦<⟧ 5pm", "second comparison", "9am < $TIME AND $TIME < 5pm"],
  ["$TIME ⟦=<⟧ 9am", "Did you mean <=", "$TIME <= 9am"],
  ["$TIME ⟦> =⟧ 9am", "Did you mean >=", "$TIME >= 9am"],
  ["a ⟦<>⟧ 1", "Did you mean !=", "a != 1"],
  ["a ⟦===⟧ 1", "Did you mean =", "a = 1"],
  ["$TIME ⟦≥⟧ 9am", "Write >=", "$TIME >= 9am"],
  ["$TIME⟦≤⟧9:00", "Write <=", "$TIME<=9:00"],
  ["$TIME ⟦&⟧gt;= 9am", "cannot use “&”"],
  ["a ⟦NOT =⟧ 1", "Did you mean !=", "a != 1"],
  ["a ⟦IS 1⟧", "Did you mean = 1", "a = 1"],
  ["a ⟦IS NOT NULL⟧", "Did you mean != NULL", "a != NULL"],
  ["$TIME ⟦IS BETWEEN⟧ {1, 2}", "Did you mean BETWEEN", "$TIME BETWEEN {1, 2}"],
  ["a IS ⟦EMPTY⟧", "Expected BLANK or PRESENT"],
  ["a ⟦IS⟧", "Expected BLANK or PRESENT"],
  ["tags ⟦CONTAIN⟧ 'a'", "Did you mean CONTAINS", "tags CONTAINS 'a'"],
  ["a ⟦NOTIN⟧ {1}", "Did you mean NOT IN", "a NOT IN {1}"],
  ["a::⟦TIME⟧", "Expected DATE or DATETIME"],
  ["shop⟦. =⟧ 1", "a field's name"],
]);

slips("sets", [
  ["$WEEKDAY IN ⟦(MON..FRI)⟧", "round brackets", "$WEEKDAY IN {MON..FRI}"],
  ["$WEEKDAY IN ⟦[MON..FRI]⟧", "square brackets", "$WEEKDAY IN {MON..FRI}"],
  ["$WEEKDAY IN ⟦4, 5⟧ AND b", "no opening brace", "$WEEKDAY IN {4, 5} AND b"],
  ["$WEEKDAY IN ⟦4, 5}⟧", "no opening brace", "$WEEKDAY IN {4, 5}"],
  ["$WEEKDAY IN ⟦{4, 5⟧ AND b", "before “AND”", "$WEEKDAY IN {4, 5} AND b"],
  ["($WEEKDAY IN ⟦{4, 5⟧) AND b", "before “)”", "($WEEKDAY IN {4, 5}) AND b"],
  ["$WEEKDAY IN {4, 5⟦)⟧", "needs “}”", "$WEEKDAY IN {4, 5}"],
  ["$WEEKDAY IN {4, 5⟦,⟧}", "another value", "$WEEKDAY IN {4, 5}"],
  ["$WEEKDAY IN {4⟦,⟧, 5}", "another value", "$WEEKDAY IN {4, 5}"],
  ["a IN [4⟦,⟧, 5]", "another value", "a IN [4, 5]"],
  ["$WEEKDAY IN {3 ⟦4⟧ 5}", "Expected a comma", "$WEEKDAY IN {3, 4, 5}"],
  ["$WEEKDAY IN {3⟦;⟧4;5}", "found “;”", "$WEEKDAY IN {3, 4, 5}"],
  ["$WEEKDAY IN {MON ⟦OR⟧ TUE OR WED}", "found “OR”", "$WEEKDAY IN {MON, TUE, WED}"],
  ["$WEEKDAY IN {MON ⟦to⟧ FRI}", "ends of a range", "$WEEKDAY IN {MON..FRI}"],
  ["$WEEKDAY IN {MON..⟦.⟧FRI}", "found “...”", "$WEEKDAY IN {MON..FRI}"],
  ["$WEEKDAY IN {MON⟦…⟧FRI}", "Write ..", "$WEEKDAY IN {MON..FRI}"],
  ["$WEEKDAY IN {MON⟦–⟧FRI}", "Write ..", "$WEEKDAY IN {MON..FRI}"],
  ["$WEEKDAY IN {MON⟦..}⟧", "Expected a value"],
  ["$WEEKDAY IN ⟦{}⟧", "at least one value"],
  ["$WEEKDAY ⟦IN⟧", "Expected a set"],
  ["$WEEKDAY ⟦= {4, 5}⟧", "takes one value", "$WEEKDAY IN {4, 5}"],
  ["$WEEKDAY ⟦!= SAT, SUN⟧ AND b", "takes one value", "$WEEKDAY NOT IN {SAT, SUN} AND b"],
  ["$WEEKDAY⟦=MON..FRI⟧", "takes one value", "$WEEKDAY IN {MON..FRI}"],
  ["⟦$WEEKDAY {⟧4, 5}", "Expected IN or BETWEEN", "$WEEKDAY IN {4, 5}"],
]);

slips("BETWEEN", [
  ...["9am AND 5pm", "9am to 5pm", "9am-5pm", "9am 5pm", "(9am, 5pm)", "[9am, 5pm]", "(9am AND 5pm)", "9am, 5pm}"].map(
    (ends): Row => [`$TIME BETWEEN ⟦${ends}⟧ AND b`, `Found “${ends}”`, "$TIME BETWEEN {9am, 5pm} AND b"],
  ),
  ["a BETWEEN ⟦-5 AND -1⟧", "in braces", "a BETWEEN {-5, -1}"],
  ["$DATE BETWEEN ⟦DEC 24 AND DEC 26⟧", "in braces", "$DATE BETWEEN {DEC 24, DEC 26}"],
  ["$TIME BETWEEN ⟦a.opens AND b[0]⟧", "in braces", "$TIME BETWEEN {a.opens, b[0]}"],
  ["$TIME ⟦BETWEEN 9am⟧ AND $WEEKDAY = 1", "two ends"],
  ["$TIME ⟦BETWEEN⟧", "two ends"],
  ["$TIME BETWEEN {9am ⟦5pm⟧}", "Expected a comma", "$TIME BETWEEN {9am, 5pm}"],
  ["$TIME BETWEEN {9am ⟦AND⟧ 5pm} OR b", "Found “AND”", "$TIME BETWEEN {9am, 5pm} OR b"],
  ["$TIME BETWEEN ⟦{9am-5pm}⟧", "Found one value", "$TIME BETWEEN {9am, 5pm}"],
  ["$TIME BETWEEN ⟦{9am}⟧", "Found one value"],
  ["$TIME BETWEEN {9am⟦,⟧}", "another value"],
  ["$TIME BETWEEN {1, 2⟦,⟧ 3}", "use IN"],
  ["$TIME ⟦BETWEN⟧ {1, 2}", "Did you mean BETWEEN", "$TIME BETWEEN {1, 2}"],
]);

slips("times, dates and numbers", [
  ["$TIME > ⟦24:01⟧", "00:00 to 24:00"],
  ["$TIME > ⟦9:5⟧", "two digits"],
  ["$TIME > ⟦17:00pm⟧", "1 to 12"],
  ["$TIME > ⟦9:00:00.1234⟧", "millisecond"],
  ["$TIME > ⟦9:00h⟧", "not a value"],
  ["$TIME > ⟦9.30am⟧", "Expected a time", "$TIME > 9:30am"],
  ["$TIME > ⟦9h30⟧", "Expected a time", "$TIME > 9:30"],
  ["$TIME > ⟦9 a.m.⟧", "Expected a time", "$TIME > 9am"],
  ["$TIME > ⟦9 o'clock⟧", "Expected a time", "$TIME > 9:00"],
  ["$TIME > ⟦09 : 00⟧", "Expected a time", "$TIME > 09:00"],
  ["$TIME > ⟦32,400,000⟧", "between its digits", "$TIME > 32400000"],
  ["$TIME % ⟦15min⟧ < 5m", "length of time", "$TIME % 15m < 5m"],
  ["$TIME % 1h < ⟦5min⟧", "length of time", "$TIME % 1h < 5m"],
  ["$TIME % ⟦2 hours⟧ < 5m", "length of time", "$TIME % 2h < 5m"],
  ["$TIME % ⟦1.5h⟧ < 5m", "not a value"],
  ["$DATE = ⟦2100-02-29⟧", "February 2100 has 28 days"],
  ["$DATE = ⟦2026-24-12⟧", "year, month, day"],
  ["$DATE = ⟦#12/24/2026#⟧", "Write 2026-12-01"],
  ["$DATE = ⟦'2026-04-31'⟧::DATE", "April 2026 has 30 days"],
  ["$DATE = ⟦FEB 30⟧", "no day 30"],
  ["$DATE = ⟦24.12.2026⟧", "Expected a date"],
  ["$DATE = ⟦24 Dec⟧", "Expected a date", "$DATE = Dec 24"],
  ["$DATE = ⟦Dec 24th⟧", "Expected a date", "$DATE = Dec 24"],
  ["$DATE = ⟦May 1, 2026⟧", "Expected a date", "$DATE = 2026-05-01"],
  ["$DATE = ⟦1st May 2026⟧", "Expected a date", "$DATE = 2026-05-01"],
  ["a > ⟦2026-12-01 10:30⟧", "# signs", "a > #2026-12-01T10:30#"],
  ["$DATE = ⟦#⟧2026-12-01", "both sides"],
  ["⟦DEC 24⟧", "compared with a date"],
  ["a > ⟦1e999⟧", "too large"],
  ["price > 5⟦€⟧", "no meaning", "price > 5"],
]);

slips("words and text", [
  ["⟦$tiem⟧ > 9am", "Did you mean $TIME", "$TIME > 9am"],
  ["⟦$DAY⟧ = MON", "Did you mean $WEEKDAY", "$WEEKDAY = MON"],
  ["⟦$HOUR⟧ > 9", "$DATE, $TIME and $WEEKDAY"],
  ["⟦$⟧ TIME > 9am", "straight after"],
  ["⟦lenn⟧(a) > 3", "Did you mean len", "len(a) > 3"],
  ["⟦max(1)⟧ > 3", "takes 2 values"],
  ["city = ⟦‘Rome’⟧", "curly quotes", "city = 'Rome'"],
  ["city = ⟦“New York”⟧ AND b", "curly quotes", "city = 'New York' AND b"],
  ["city = ⟦New York⟧ AND b", "goes in quotes", "city = 'New York' AND b"],
  ["city = ⟦'⟧Rome AND b", "no closing quote"],
  ["city = ⟦'Rome AND b = '⟧x'", "quote is missing"],
  ["name = ⟦'O'⟧Neil'", "write a quote as"],
  ["a⟦\u200b⟧ = 1", "U+200B", "a = 1"],
  ["a = 1⟦;⟧", "no meaning", "a = 1"],
  ["⟦#⟧ hours\na = 1", "starts with //"],
  ["⟦/* hours */⟧ a = 1", "starts with //"],
]);

test.each([
  "$TIME > ⟦25:30⟧ AND ⟦$dat⟧ = 1",
  "$TIME ⟦=>⟧ 9am AND $WEEKDAY IN ⟦(4, 5)⟧",
  "$TIME ⟦> AND⟧ $WEEKDAY IN {4⟦,⟧, 5}",
  "$WEEKDAY IN ⟦{4, 5⟧ AND $TIME > ⟦25:30⟧",
  "$TIME > ⟦25:30⟧ AND ⟦(⟧$WEEKDAY = 1",
  "$TIME > 9am⟦)⟧ AND ⟦$dat⟧ = 1",
  "⟦$dat⟧ = 1 AND city = ⟦'⟧Rome",
  "a ⟦AND⟧ AND ⟦$dat⟧ = 1",
  "⟦$dat⟧ = 1 ⟦AND⟧",
  "a BETWEEN ⟦1 AND 2⟧ OR b BETWEEN ⟦3 AND 4⟧",
  "$TIME > 9am\n⟦$WEEKDAY⟧ = 1\n⟦$DATE⟧ > 5",
  "post.and ⟦=>⟧ 1 OR b ⟦=<⟧ 2",
])("two mistakes give two errors: %j", (marked) => {
  expect(underlined(unmarked(marked))).toBe(marked);
});

test.each([
  "( ( $TIME BETWEEN { 0 , 500 } ) AND ( $DATE = 16 ) ) OR ( ( $WEEKDAY IN { 5 , 6 } ) AND ( NOT $TIME <= 900 ) )",
  "$WEEKDAY IN { MON .. FRI , SUN } AND nth ( $DATE ) = 1 OR shop . tags CONTAINS 'cafe' AND size IN [ 1 , 2 ]",
])("a token left out or typed twice never gives more than one error: %s", (source) => {
  const tokens = source.split(" ");
  const damaged = tokens.flatMap((token, at) => [tokens.toSpliced(at, 1), tokens.toSpliced(at, 0, token)]);
  expect(damaged.map((text) => text.join(" ")).filter((text) => errorsIn(text).length > 1)).toEqual([]);
});

test.each(["\n", "\r\n", "\r"])("lines and columns count from 1, with %j between lines", (lineBreak) => {
  expect(errorsIn(["// note", "a AND", "  $dat = 1"].join(lineBreak))).toMatchObject([{ line: 3, column: 3 }]);
});
