import { describe, expect, test } from "vitest";
import { compile } from "../index.ts";
import { expectValue, fails, refusalOf } from "./testing/results.ts";

const TYPE_ERROR = fails("type-error");
const data = {
  price: 4.75,
  stock: 9,
  empty: "",
  nothing: null,
  open: true,
  tags: ["cafe", "wifi"],
  gaps: [1, null],
  shop: { name: "Kiosk", floors: [{ seats: 8 }], "opens at": "08:30" },
  byDay: { 3: "Wednesday", "2026-07-01": "summer" },
  since: new Date("2026-07-01T23:30:00Z"),
  never: new Date(Number.NaN),
};
/** A Wednesday, at 14:30 in Berlin. */
const moment = { at: Date.parse("2026-07-01T12:30Z"), timeZone: "Europe/Berlin", data };

function table(title: string, rows: [source: string, value: unknown][]): void {
  describe(title, () => test.each(rows)("%s gives %j", (source, value) => expectValue(source, value, moment)));
}

table("literals", [
  ["", true],
  ["// nothing", true],
  ["[1.25e3, 2E-2, 007, -0.0]", [1250, 0.02, 7, 0]],
  [String.raw`'a\n\r\t\\\'\"'`, "a\n\r\t\\'\""],
  [String.raw`'50\%'`, String.raw`50\%`],
  ["[tRuE, Nil, null]", [true, null, null]],
  ["[12am, 12pm, 5:30 pm, 0:00:01.5, 24:00]", [0, 43_200_000, 63_000_000, 1500, 86_400_000]],
  ["[1h30m, 1w, 1m5ms]", [5_400_000, 604_800_000, 60_005]],
  ["[2028-02-29, #2028-02-29#, '2028-02-29'::date]", ["2028-02-29", "2028-02-29", "2028-02-29"]],
  ["#2026-12-01T10:30#", "2026-12-01T10:30:00.000Z"],
  ["'2026-12-01T00:30:00+01:00'::DATETIME", "2026-11-30T23:30:00.000Z"],
  ["{a: stock, 'b c': [ghost], a: 1}", { a: 1, "b c": [null] }],
  ["\ufeff1\u00a0+\u20032\u2028+\u30003\u0085", 6],
]);

table("the clock", [
  ["[$DATE, $time, $Weekday]", ["2026-07-01", 52_200_000, 3]],
  [`$DATE = ${Date.UTC(2026, 6, 1)}`, true],
  ["$DATE + $TIME", "2026-07-01T14:30:00.000Z"],
  ["$DATE + ($TIME - 14:30)", "2026-07-01T00:00:00.000Z"],
  ["$DATE + $TIME BETWEEN {#2026-06-30T18:00#, #2026-07-01T14:30#}", true],
  ["$TIME % 1h = 30m", true],
  ["$TIME >= shop['opens at']", true],
  ["$WEEKDAY = wednesday", true],
  ["WED = $WEEKDAY", true],
  ["$WEEKDAY IN [TUE, WED]", true],
  ["$WEEKDAY IN {SAT..WED}", true],
  ["$WEEKDAY IN {FRI..MON}", false],
  ["$WEEKDAY IN {6..3}", false],
  ["month($DATE) IN {NOV..July}", true],
  ["$DATE = JUL 1", true],
  ["$DATE IN {DEC 24..JUL 1}", true],
  ["$DATE IN {DEC 24..JUN 30}", false],
  ["$DATE IN {2026-12-24..2026-07-01}", false],
  ["$TIME BETWEEN {14:00, 14:30}", true],
  ["$TIME BETWEEN {14:00, 02:00}", false],
  ["[WED, JUL]", [null, null]],
]);

table("data", [
  ["shop.floors[0].seats", 8],
  ["shop['floors'][stock - 9]['seats']", 8],
  ["byDay[$WEEKDAY] + byDay[$DATE]", "Wednesdaysummer"],
  ["since", "2026-07-01T23:30:00.000Z"],
  ["nothing", null],
  ..."never Stock ghost.a[0] nothing.a tags[2] tags[-1] tags[0.5] tags['0'] shop.name[0] shop[nil]"
    .split(" ")
    .map((source): [string, unknown] => [source, undefined]),
]);

table("equality", [
  ["stock = 9.0", true],
  ["tags == ['cafe', 'wifi']", true],
  ["tags = ['wifi', 'cafe']", false],
  ["gaps = [1, nil]", true],
  ["[1] = ['1']", false],
  ["{a: 1, b: [2]} = {b: [2.0], a: 1}", true],
  ["{a: nil} = {b: nil}", false],
  ["[ghost = nil, nil = nothing, nil = nil, empty = nil, FALSE = nil]", [true, true, true, false, false]],
  ["[ghost != nil, empty != nil]", [false, true]],
  ...[
    "ghost = 1",
    "nothing = nothing",
    "stock = '9'",
    "open = 1",
    "tags = shop",
    "$DATE = 'soon'",
    "$DATE = 1d",
  ].flatMap((source): [string, unknown][] => [
    [source, undefined],
    [source.replace("=", "!="), true],
  ]),
]);

table("meeting types", [
  ["1s = 1000", true],
  ["1970-01-02 = 86400000", true],
  ["since = 2026-07-01", true],
  ["since > 2026-07-01", false],
  ["since > #2026-07-01T00:00#", true],
  ["'2026-07-02T01:00:00+02:00' = 2026-07-01", true],
  ["'9:30 pm' > 21:00", true],
  ["'PT90M' = 1h30m", true],
  ["'2026-07-01T00:00Z' = '2026-07-01'", false],
  ["since::DATE", "2026-07-01"],
  ["ghost::DATE", undefined],
  ["stock::DATE", TYPE_ERROR],
]);

table("ordering", [
  ["['B' < 'a', 'a' < 'ab', '10' < '9', '\uff5e' < '😀']", [true, true, true, true]],
  ["[2 <= 2, 2 < 2, 2 >= 2.5, 90m > 1h]", [true, false, false, true]],
  ["'b' BETWEEN {'a', 'c'}", true],
  ["ghost NOT BETWEEN {1, 2}", true],
  ...["TRUE > FALSE", "[1] < [2]", "'1' < 2", "ghost < 1", "nil <= nil", "$DATE > 1h", "ghost BETWEEN {1, 2}"].map(
    (source): [string, unknown] => [source, undefined],
  ),
]);

table("membership", [
  ["'wifi' IN tags", true],
  ["'wi' IN tags", false],
  ["'ios' IN shop.name", true],
  ["shop.name CONTAINS 'kio'", false],
  ["'a1' CONTAINS 1", false],
  ["[[1], {a: 2}] CONTAINS {a: 2}", true],
  ["['2026-07-01'] CONTAINS $DATE", true],
  ["stock IN {1, 5..9}", true],
  ["['name' IN shop, 9 IN stock, 1 IN ghost, ghost IN tags]", [false, false, false, false]],
  ["[1 NOT IN ghost, ghost NOT CONTAINS 1, tags NOT CONTAINS 'cafe']", [true, true, false]],
  ["[ghost IN [nil], nothing IN {nil}, nil IN gaps]", [true, true, true]],
  ["[ghost IN [phantom], ghost IN {phantom}]", [false, false]],
]);

table("LIKE", [
  ["shop.name LIKE 'K%k'", true],
  ["shop.name LIKE 'k%'", false],
  ["shop.name LIKE 'Kios'", false],
  ["empty LIKE '%%'", true],
  ["empty LIKE '_'", false],
  ["'😀' LIKE '_'", true],
  ["'abab' LIKE '%ab'", true],
  [String.raw`'a\nb' LIKE 'a_b'`, true],
  [String.raw`['5%' LIKE '5\%', '50' LIKE '5\%', 'a' LIKE '\_']`, [true, false, false]],
  ["['abc' LIKE 'a.c', 'a[c' LIKE 'a[c']", [false, true]],
  ["[stock LIKE '9', ghost NOT LIKE '%']", [false, true]],
]);

table("blank", [
  ["[ghost IS BLANK, nothing is blank, empty IS NOT PRESENT]", [true, true, true]],
  ["[0 IS BLANK, FALSE IS BLANK, ' ' IS BLANK, [] IS BLANK]", [false, false, false, false]],
]);

table("logic", [
  ["TRUE OR TRUE AND FALSE", true],
  ["NOT stock > 10", true],
  ["!stock > 10", TYPE_ERROR],
  ["[ghost AND open, open AND nothing, ghost OR nothing, NOT ghost, !nothing]", [false, false, false, true, true]],
  ["open OR 1 / 0 = 1", true],
  ["ghost AND stock", false],
  ["open AND stock", TYPE_ERROR],
  ["0 OR open", TYPE_ERROR],
  ["NOT empty", TYPE_ERROR],
]);

table("arithmetic", [
  ["20 - 5 - 3 * 2", 9],
  ["[10 / 3, -10 / 3, 10 / 4.0, 1e3 / 16, -1 / 2]", [3, -3, 2.5, 62, 0]],
  ["price * 4 / 2", 9.5],
  ["(0.5 + 0.5) / 2", 0.5],
  ["abs(-5.0) / 2", 2.5],
  ["[5.0][0] / 2", 2.5],
  ["[-7 % 3, 7 % -3, 5.5 % 2, -6 % 3]", [-1, 1, 1.5, 0]],
  ["1 + 2 + 'a' + 1 + 2.5", "3a12.5"],
  ["2028-02-28 + 1d", "2028-02-29"],
  ["48h + 2026-12-31", "2027-01-02"],
  ["2026-03-01 - 1h", "2026-02-28T23:00:00.000Z"],
  ["since + 1d", "2026-07-02T23:30:00.000Z"],
  ["2026-03-01 - 2026-02-01 = 4w", true],
  ["$DATE - '2026-06-30'", 86_400_000],
  ["[2 * 1h = 2h, 1h / 2 = 30m, 1d / 1h, -1s]", [true, true, 24, -1000]],
  ...["ghost + 1", "'a' + nothing", "-ghost", "ghost / 0"].map((source): [string, unknown] => [source, undefined]),
  ...["open + 1", "'a' + open", "tags + tags", "'5' - 1", "-'a'", "$DATE + $DATE", "1h * 1h", "'a' + 1d", "-$DATE"].map(
    (source): [string, unknown] => [source, TYPE_ERROR],
  ),
  ...["1 / 0", "1.5 / 0.0", "1h % 0s"].map((source): [string, unknown] => [source, fails("division-by-zero")]),
  ["1e308 * 10", fails("too-large")],
  ["$DATE + 99999999999w", fails("too-large")],
]);

test("test takes missing and nil as false, and refuses any other value", () => {
  expect(["ghost", "nothing", "open"].map((source) => compile(source).test(moment))).toEqual([false, false, true]);
  expect(refusalOf(() => compile("stock").test(moment)).code).toBe("type-error");
});

test("weekdayZero changes the numbers and not the names", () => {
  const source = "[$WEEKDAY, weekday($DATE + 4d), $WEEKDAY = WED, $WEEKDAY IN {SUN..WED}, $WEEKDAY IN {THU..SUN}]";
  expectValue(source, [3, 0, true, true, false], moment);
  expectValue(source, [2, 6, true, true, false], moment, { weekdayZero: "monday" });
});

test("blankValues replaces nil and the empty text, but missing stays blank", () => {
  const source = "[ghost IS BLANK, nothing IS BLANK, empty IS BLANK, 0 IS BLANK, [] IS BLANK]";
  expectValue(source, [true, false, false, true, true], moment, { blankValues: [0, []] });
});

test("LIKE does not backtrack exponentially", () => {
  expectValue(`text LIKE '${"%a".repeat(50)}b'`, false, { data: { text: "a".repeat(5000) } });
});

test("a failure points at its clause", () => {
  const { diagnostics } = refusalOf(() => compile("open AND\n  1 < stock / 0").test(moment));
  expect(diagnostics).toMatchObject([{ code: "division-by-zero", from: 15, to: 24, line: 2, column: 7 }]);
});
