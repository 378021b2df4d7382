import Holidays from "date-holidays";
import { describe, expect, it } from "vitest";
import {
  all,
  check,
  compile,
  compileSchedule,
  equivalent,
  loadHolidays,
  not,
  runInstructions,
  toInstructions,
} from "../index.ts";
import { REGIONS } from "./regions.ts";

const DAY = 86_400_000;
/** No test loads it. */
const UNLOADED = { region: "TO" };

async function datesOf(source, region, from, to) {
  await loadHolidays(region);
  const intervals = compile(source, { place: { region } }).intervals({
    from: Date.parse(from),
    to: Date.parse(to) + DAY,
  });
  const days = intervals.flatMap(({ start, end }) =>
    Array.from({ length: (end - start) / DAY }, (_, day) => start + day * DAY),
  );
  return days.map((ms) => new Date(ms).toISOString().slice(5, 10)).join(" ");
}

async function valueOn(source, region, date) {
  await loadHolidays(region);
  return compile(source, { place: { region } }).evaluate({ at: Date.parse(date) });
}

describe("holiday", () => {
  it.each([
    ["a state's own, beside its country's", "DE-BW", "2031-01-01", "2031-01-31", "01-01 01-06"],
    ["none of a state's for the country", "DE", "2031-01-01", "2031-01-31", "01-01"],
    ["substitute days", "GB-WLS", "2032-12-20", "2032-12-31", "12-25 12-26 12-27 12-28"],
    ["a substitute in the year before", "US-OR", "2032-12-28", "2032-12-31", "12-31"],
    ["each day of a long one", "KR", "2031-01-20", "2031-01-31", "01-22 01-23 01-24"],
    ["one that starts at sunset, from the next day", "IL", "2031-09-26", "2031-09-28", "09-27"],
    ["no half day", "IS", "2031-12-23", "2031-12-31", "12-25 12-26"],
    ["no mere observance", "FR", "2031-05-24", "2031-05-26", ""],
    ["the days that spill in from the year before", "TR", "2007-01-01", "2007-01-10", "01-01 01-02 01-03"],
    // The tests' own zone skipped that midnight.
    ["a day on which the host's clocks jump", "MW", "2017-10-14", "2017-10-15", "10-15"],
    ["a region in small letters", "de-by", "2031-01-01", "2031-01-31", "01-01 01-06"],
  ])("has %s", async (_, region, from, to, dates) => {
    expect(await datesOf("holiday($DATE)", region, from, to)).toBe(dates);
  });

  it("takes any date", async () => {
    expect(await datesOf("holiday($DATE + 1d)", "FR", "2031-07-01", "2031-07-31")).toBe("07-13");
    expect(await valueOn("holiday('2031-07-14')", "FR", "2000-01-01")).toBe(true);
  });

  it("fails in years for which the data has no table of the moon's months", async () => {
    await expect(valueOn("holiday($DATE)", "EG", "2080-06-01")).rejects.toThrow("known only from 1971 to 2075");
    expect(await valueOn("holiday($DATE)", "FR", "2080-07-14")).toBe(true);
  });
});

it.each([
  ["DE-BY", "2031-01-01", "New Year's Day"],
  ["GB-WLS", "2032-12-27", "Christmas Day (substitute day)"],
  ["AT", "2031-05-01", "Labour Day"],
  ["TN", "2031-03-20", "Independence Day"],
  ["CH", "2031-08-01", "Swiss National Day"],
  ["US-NY", "2027-02-15", "Washington's Birthday"],
  ["FR", "2031-01-02", null],
])("holiday_name in %s on %s is %s", async (region, date, name) => {
  expect(await valueOn("holiday_name($DATE)", region, date)).toBe(name);
});

describe("working days", () => {
  it.each([
    ["FR", "11-04 11-05 11-06 11-07 11-10"],
    ["IL", "11-04 11-05 11-06 11-09 11-10 11-11"],
    ["MY-11", "11-04 11-05 11-06 11-09 11-10 11-11"],
  ])("leave out the holidays and the weekend of %s", async (region, dates) => {
    expect(await datesOf("workday($DATE)", region, "2031-11-04", "2031-11-11")).toBe(dates);
  });

  it("are counted from either end of the month, and other days have 0", async () => {
    expect(await datesOf("nth_workday($DATE) IN {1, 3}", "FR", "2031-05-01", "2031-05-31")).toBe("05-02 05-06");
    expect(await datesOf("nth_last_workday($DATE) <= 2 AND workday($DATE)", "GB-ENG", "2032-05-01", "2032-05-31")).toBe(
      "05-27 05-28",
    );
    expect(await valueOn("nth_workday($DATE) + nth_last_workday($DATE)", "FR", "2031-05-01")).toBe(0);
  });
});

describe("a rule that cannot know its holidays", () => {
  const source = "$WEEKDAY = MON AND NOT holiday($DATE)";
  const tuesday = { at: Date.parse("2031-01-07") };

  it("has an error for each part of the place that it lacks", () => {
    expect(check(`${source} AND workday($DATE) AND $DAYLIGHT`)).toMatchObject([
      { code: "place-needed", severity: "error", from: 23, message: expect.stringContaining("region") },
      { code: "place-needed", message: expect.stringContaining("latitude") },
    ]);
  });

  it("fails in every use until they are loaded, even on a day that does not ask", () => {
    const rule = compile(source, { place: UNLOADED });
    const schedule = compileSchedule({ place: UNLOADED, rules: [{ source }] });
    const uses = [
      () => rule.test(tuesday),
      () => rule.evaluate(tuesday),
      () => rule.explain(tuesday),
      () => rule.intervals(),
      () => rule.nextChange(),
      () => rule.toPortable({ from: "2031-01-01", to: "2031-02-01" }),
      () => equivalent(rule, compile("$WEEKDAY = MON")),
      () => runInstructions(toInstructions(rule), { at: Date.parse("2031-01-06") }),
      () => schedule.showingAt(),
      () => schedule.slots(),
      () => schedule.report(),
    ];
    for (const use of uses) expect(use).toThrow(expect.objectContaining({ code: "holidays-not-loaded" }));
    expect(check(source, { place: UNLOADED })).toMatchObject([{ code: "holidays-not-loaded", severity: "error" }]);
    expect(compileSchedule({ place: UNLOADED, rules: [{ source: "TRUE" }] }).showingAt()).toHaveLength(1);
  });

  it("works once they are, without being compiled again", async () => {
    const rule = compile("holiday($DATE)", { place: { region: "AD" } });
    const christmas = { at: Date.parse("2031-12-25") };
    expect(() => rule.test(christmas)).toThrow('loadHolidays("AD")');
    await loadHolidays("AD");
    expect(rule.test(christmas)).toBe(true);
  });
});

it.each([
  ["DE-BAY", "DE-BY (Bavaria) and DE (Germany)"],
  ["CA-QB", "QC (Quebec)"],
  ["UK", "GB (United Kingdom)"],
  ["Scotland", "GB-SCT (Scotland)"],
  ["JP-13", "JP (Japan)"],
])("the unknown region %s is refused with %s", async (region, nearest) => {
  const refusal = { code: "unknown-region", message: expect.stringContaining(nearest) };
  await expect(loadHolidays(region)).rejects.toMatchObject(refusal);
  expect(check("TRUE", { place: { region } })).toMatchObject([refusal]);
});

it.each([
  [{ latitude: 48 }, "longitude"],
  [{ latitude: 91, longitude: 0 }, "latitude"],
  [{ region: 7 }, "region"],
  [{ lat: 48, lng: 11 }, "place.lat"],
  ["Munich", "must be an object"],
])("the place %j is refused for what is wrong with it", (place, cause) => {
  expect(() => compile("$DAYLIGHT", { place })).toThrow(cause);
});

it("passes over a field named place among the options of a rule that needs none", () => {
  expect(compile("TRUE", { place: "lobby" }).test()).toBe(true);
});

it("leaves fields and custom functions of these names to their owners", () => {
  expect(
    compile("holiday AND workday.name = sunset").test({ data: { holiday: true, workday: { name: 1 }, sunset: 1 } }),
  ).toBe(true);
  const functions = { holiday: { arity: 1, call: ([date]) => date === "2031-03-03" } };
  const rule = compile("holiday($DATE)", { functions, place: UNLOADED });
  expect(rule.intervals({ from: Date.parse("2031-03-01") })).toEqual([
    { start: Date.parse("2031-03-03"), end: Date.parse("2031-03-04") },
  ]);
  expect(rule.describe()).not.toContain("public");
  expect(check("holiday($DATE)", { functions })).toEqual([]);
});

describe("rules together", async () => {
  await Promise.all(["DE", "DE-BY"].map(loadHolidays));
  const [germany, bavaria] = ["DE", "DE-BY"].map((region) => compile("holiday($DATE)", { place: { region } }));

  it("share a place with the text among them", () => {
    expect(all([not(bavaria), "workday($DATE)"]).test({ at: Date.parse("2031-01-07") })).toBe(true);
  });

  it("are refused where they have different places", () => {
    expect(() => all([germany, bavaria])).toThrow("different places");
  });

  it("differ where their regions do", () => {
    expect(equivalent(germany, bavaria)).toBe(false);
    expect(equivalent(bavaria, not(not(bavaria)))).toBe(true);
  });
});

it("lists just the regions that the data has", () => {
  const data = new Holidays();
  const within = (code, parts) => Object.keys(parts ?? {}).map((part) => `${code}-${part}`);
  const countries = Object.keys(data.getCountries());
  const states = countries.flatMap((code) => within(code, data.getStates(code)));
  const districts = states.flatMap((code) => within(code, data.getRegions(...code.split("-"))));
  expect([...REGIONS.keys()].sort()).toEqual([...countries, ...states, ...districts].sort());
});
