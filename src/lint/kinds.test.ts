import { describe, expect, it } from "vitest";
import { applyChanges } from "../base/changes.ts";
import { check } from "../index.ts";
import { codesOf, fixesOf, looksTheSame } from "./testing/fixes.ts";

const firstFix = (source, options) => applyChanges(source, check(source, options)[0].fixes[0].changes);

describe("kinds and units", () => {
  it.each([
    ["$DATE >= 2028-03-01 - 10", "wrong-unit", "$DATE >= 2028-03-01 - 10d"],
    ["$DATE - 2027-01-01 < 30", "wrong-unit", "$DATE - 2027-01-01 < 30d"],
    ["$DATE + 86400 = 2027-01-01", "wrong-unit", "$DATE + 86400s = 2027-01-01"],
    ["$TIME >= 08:00 + 45", "wrong-unit", "$TIME >= 08:00 + 45m"],
    ["$TIME % 30m < 10", "wrong-unit", "$TIME % 30m < 10m"],
    ["days_left($DATE) <= 1w", "wrong-unit", "days_left($DATE) <= 7"],
    ["weeks_since($DATE, 2015-01-05) % 3w = 0", "wrong-unit", "weeks_since($DATE, 2015-01-05) % 3 = 0"],
    ["$DATE + days_left($DATE) = DEC 31", "wrong-unit", "$DATE + (days_left($DATE) * 1d) = DEC 31"],
    ["$DATE < 2028-02", "wrong-unit", "$DATE < 2028-02-01"],
    ["$DATE <= 2028-02", "wrong-unit", "$DATE <= 2028-02-29"],
    ["$DATE != 08/2027", "wrong-unit", "$DATE NOT IN {2027-08-01..2027-08-31}"],
    ["$DATE = 10-31", "wrong-unit", "$DATE = OCT 31"],
    ["$DATE = 31/10", "wrong-unit", "$DATE = OCT 31"],
    ["month($DATE) IN {'may', 'July'}", "mismatched-kind", "month($DATE) IN {MAY, JUL}"],
    ["year($DATE) >= '2027'", "mismatched-kind", "year($DATE) >= 2027"],
    ["day($DATE) = SUN", "mismatched-kind", "$WEEKDAY = SUN"],
    ["year($DATE) > 2027-05-01", "mismatched-kind", "$DATE > 2027-05-01"],
    ["day($DATE) IN {10-20}", "out-of-range", "day($DATE) IN {10..20}"],
    ["month($DATE) IN {10-3}", "out-of-range", "month($DATE) IN {10..12, 1..3}"],
    ["$WEEKDAY IN {6-1}", "out-of-range", "$WEEKDAY IN {6, 0, 1}"],
    ["$TIME IN {23:00-05:00}", "out-of-range", "$TIME >= 23:00 OR $TIME < 05:00"],
    ["$WEEKDAY IN {TUE.SAT}", "unknown-field", "$WEEKDAY IN {TUE..SAT}"],
    ["$TIME BETWEEN {6pm, 11}", "wrong-unit", "$TIME BETWEEN {6pm, 11pm}"],
    ["$TIME >= 2 AND $TIME < 5pm", "wrong-unit", "$TIME >= 2pm AND $TIME < 5pm"],
    ["$TIME IN {9..5pm}", "wrong-unit", "$TIME IN {9am..5pm}"],
    ["$DATE = 25.12", "wrong-unit", "$DATE = DEC 25"],
    ["year($DATE) >= 27", "out-of-range", "year($DATE) >= 2027"],
    ["$DATE = DEC25", "unknown-field", "$DATE = DEC 25"],
    ["$DATE.month = 6", "unknown-field", "month($DATE) = 6"],
    ["$MONTH = DEC", "unknown-variable", "month($DATE) = DEC"],
    ["$DATE IN {DEC 24-26}", "invalid-date", "$DATE IN {DEC 24..DEC 26}"],
    ["$DATE IN {DEC 24 - JAN 2}", "invalid-date", "$DATE IN {DEC 24..JAN 2}"],
    ["$TIME > 9am AND $WEEKDAY = SAT OR SUN", "unknown-field", "$TIME > 9am AND $WEEKDAY IN {SAT, SUN}"],
    ["month($DATE) = JUN OR JUL", "unknown-field", "month($DATE) IN {JUN, JUL}"],
    ["MON-FRI AND $TIME > 9am", "unknown-field", "$WEEKDAY IN {MON..FRI} AND $TIME > 9am"],
    ["NOT 12:00 <= $TIME < 13:00 AND open", "chained-comparison", "NOT (12:00 <= $TIME AND $TIME < 13:00) AND open"],
    ["NOT $TIME >= 12:00 AND < 13:00", "missing-value", "NOT ($TIME >= 12:00 AND $TIME < 13:00)"],
    ["$DATE BETWEEN {2027-09-01, 2027-02-28}", "reversed-range", "$DATE BETWEEN {2027-09-01, 2028-02-29}"],
    [
      "$WEEKDAY = FRI AND $TIME >= 22:00 OR $TIME < 02:00",
      "split-night",
      "($WEEKDAY = FRI AND $TIME >= 22:00) OR ($WEEKDAY = SAT AND $TIME < 02:00)",
    ],
    ["$WEEKDAY IN {SAT/SUN}", "unknown-field", "$WEEKDAY IN {SAT, SUN}"],
  ])("mends %s", (source, code, fixed) => {
    expect(codesOf(source)).toEqual([code]);
    expect(firstFix(source)).toBe(fixed);
    expect(codesOf(fixed)).toEqual([]);
  });

  it.each([
    ["stock > 5", { stock: "12" }, "mismatched-kind"],
    ["size = 'big'", { size: 3 }, "mismatched-kind"],
    ["$TIME >= opens", { opens: "nine" }, "mismatched-kind"],
    ["$TIME >= opens", { opens: 9 }, "wrong-unit"],
    ["$DATE + $TIME > 09:00", {}, "mismatched-kind"],
    ["$DATE LIKE '2027%'", {}, "mismatched-kind"],
    ["$WEEKDAY IN days", { days: ["MON"] }, "mismatched-kind"],
    ["$DATE NOT IN closed", { closed: ["01/02/2027"] }, "mismatched-kind"],
    ["$DATE < 2027-06-01 + 3m", {}, "wrong-unit"],
    ["$TIME IN {9-5pm}", {}, "out-of-range"],
    ["7", {}, "always-fails"],
    ["$TIME AND $WEEKDAY = MON", {}, "always-fails"],
    ["stock", { stock: 3 }, "always-fails"],
    ["stock % 0 = 1", undefined, "always-fails"],
    ["year($TIME) = 2027", {}, "always-fails"],
  ])("warns of %s with %j", (source, data, code) => {
    expect(codesOf(source, { data })).toEqual([code]);
  });

  it.each([
    ["$TIME >= opens", { opens: "09:00" }],
    ["$TIME >= opens", { opens: "" }],
    ["$TIME % 900000 < 300000", {}],
    ["$TIME <= 17:00 - 1", {}],
    ["$DATE + 86400000 = 2027-01-01", {}],
    ["$DATE = easter(year($DATE)) + 7 * 1w", {}],
    ["unit = 'kg' AND weight + 1 > 5", { unit: "none", weight: true }],
    ["count != 0 AND total / count > 1", { count: 0, total: 5 }],
    ["size IN {1, 'one'}", { size: 1 }],
    ["$DATE NOT IN closed", { closed: ["2027-02-01"] }],
    ["$TIME % 1000 < 500", {}],
    ["$TIME IN {17:00-00:30..17:00}", {}],
    ["score IN {100-5, 100+5}", { score: 1 }],
    ["sun AND $TIME > 9am", undefined],
    ["($DATE = DEC 23 AND ($TIME >= 22:00 OR $TIME < 02:00)) OR ($DATE = DEC 24 AND $TIME < 02:00)", {}],
    ["$WEEKDAY IN {SAT, SUN} OR ($WEEKDAY IN {MON..FRI} AND ($TIME >= 17:00 OR $TIME < 09:00))", {}],
    ["price = 10 - 2", { price: 8 }],
  ])("leaves %s with %j alone", (source, data) => {
    expect(codesOf(source, { data })).toEqual([]);
  });

  it("never runs a custom function", () => {
    const call = () => expect.unreachable();
    expect(
      codesOf("level() + 1 > 2 AND NOT busy()", {
        functions: { level: { arity: 0, call }, busy: { arity: 0, call } },
        data: {},
      }),
    ).toEqual([]);
  });
});

describe("conditions that cannot meet", () => {
  it.each([
    ["year($DATE) = 2030 AND year($DATE) = 2031", "never-true"],
    ["year($DATE) >= 2030 AND $DATE < 2029-06-01", "never-true"],
    ["town = 'Bath' AND $TIME > 9am AND town IN {'York', 'Hull'}", "never-true"],
    ["level > 3 AND NOT level > 2", "never-true"],
    ["open AND NOT open", "never-true"],
    ["day($DATE) > 31", "never-true"],
    ["week($DATE) = 2 AND month($DATE) = MAY", "never-true"],
    ["days_left($DATE) = 0 AND day($DATE) = 5", "never-true"],
    ["$DATE = 2027-03-04 AND nth($DATE) = 2", "never-true"],
    ["town != 'Bath' OR town != 'York'", "always-true"],
  ])("warns of %s", (source, code) => {
    expect(codesOf(source)).toEqual([code]);
  });

  it.each([
    "level > 3 AND level < 4",
    "level > 3 OR level <= 3",
    "town > 'a' AND town < 'b'",
    "$WEEKDAY = WED AND nth($DATE) = 5 AND month($DATE) = FEB",
    "week($DATE) = 53 AND month($DATE) = JAN",
    "days_since($DATE, 2000-01-01) = 30000 AND day($DATE) > 1",
  ])("leaves %s alone", (source) => {
    expect(codesOf(source)).toEqual([]);
  });
});

describe("split-night", () => {
  it.each(["($TIME >= 23:00 OR $TIME < 03:00)", "$TIME IN {23:00..24:00, 00:00..03:00}"])(
    "asks about %s on one day",
    (hours) => {
      const source = `$WEEKDAY = SAT AND ${hours}`;
      const fixes = fixesOf(source, "split-night");
      expect(fixes["Run until Sunday 03:00"]).toBe(
        "($WEEKDAY = SAT AND $TIME >= 23:00) OR ($WEEKDAY = SUN AND $TIME < 03:00)",
      );
      expect(looksTheSame(fixes["Keep both on the same day"], source)).toBe(true);
    },
  );

  it.each(["TRUE", "$DATE != DEC 25", "month($DATE) = JUL", "sale"])("does not ask beside %s", (other) => {
    expect(codesOf(`${other} AND ($TIME >= 23:00 OR $TIME < 03:00)`)).toEqual([]);
  });
});

describe("typing slips", () => {
  it.each(["08::30", "O8:30", "08;30", "08:3O", "08,30"])("reads %s as a time", (time) => {
    expect(codesOf(`$TIME > ${time}`)).toEqual(["invalid-time"]);
    expect(firstFix(`$TIME > ${time}`)).toBe("$TIME > 08:30");
  });

  it("shows each of several in one clause, and their fixes fit together", () => {
    const source = "$WEEKDY IN {MON..FRI} AN $TIEM BETWEN {O9:00, 17;00} ADN stock <> 0";
    const problems = check(source);
    expect(problems.map(({ from, to }) => source.slice(from, to))).toEqual([
      "$WEEKDY",
      "AN",
      "$TIEM",
      "BETWEN",
      "O9:00",
      "17;00",
      "ADN",
      "<>",
    ]);
    expect(
      applyChanges(
        source,
        problems.flatMap(({ fixes }) => fixes[0].changes),
      ),
    ).toBe("$WEEKDAY IN {MON..FRI} AND $TIME BETWEEN {09:00, 17:00} AND stock != 0");
  });
});
