import { describe, expect, it } from "vitest";
import { compile, exportCsv, exportPlaylists, loadHolidays } from "../index.ts";
import { mergeEdges, onlyOne, spansOf } from "../timetable/edges.ts";

const MINUTE = 60_000;
const range = { from: "2031-01-01", to: "2031-12-31" };
const LISBON = { place: { region: "PT", latitude: 38.72, longitude: -9.14 }, timeZone: "Europe/Lisbon" };
const ALTA = { place: { region: "NO", latitude: 69.97, longitude: 23.27 }, timeZone: "Europe/Oslo" };
await Promise.all(["PT", "NO"].map(loadHolidays));

function edgesOf(rule, timeZone) {
  const window = { from: Date.parse("2031-01-01T01:00Z"), to: Date.parse("2031-12-31T22:00Z"), timeZone };
  return rule.intervals(window).flatMap(({ start, end }) => [start, end]);
}

function onDevice(source, { place, timeZone }) {
  const text = compile(source, { place }).toPortable({ ...range, timeZone });
  return edgesOf(compile(text, { dialect: "portable" }), timeZone);
}

describe.each([
  ["Lisbon", LISBON],
  ["the far north", ALTA],
])("in %s", (_, site) => {
  it.each([
    "$DAYLIGHT",
    "$TIME >= $SUNSET - 30m AND $TIME < 23:00",
    "workday($DATE) AND $TIME BETWEEN {$DAWN, 12:00}",
    "$SUNSET < 18:00 AND $TIME >= 16:00",
  ])("the text of %s is as far off as its warning says, and never by more than five minutes", (source) => {
    const exact = edgesOf(compile(source, site), site.timeZone);
    const lengths = spansOf(mergeEdges(exact, onDevice(source, site), onlyOne)).map(([from, to]) => to - from);
    const worstSeconds = Math.ceil(Math.max(0, ...lengths) / 1000);
    const { text, warnings } = exportPlaylists({ ...site, rules: [{ source }] }, range);
    const [, minutes = 0, seconds = 0] = /at most (?:(\d+) min )?(?:(\d+) s )?off/.exec(warnings[0]) ?? [];
    expect(60 * minutes + Number(seconds)).toBe(worstSeconds);
    expect(worstSeconds).toBeLessThanOrEqual(300);
    expect(warnings[0]).toContain(`${JSON.parse(text)[0].predicate.length.toLocaleString("en")} characters`);
  });
});

it("shares one time among neighbouring days, and leaves a time on the clock exact", () => {
  const edges = onDevice("$TIME >= $SUNSET AND $TIME < 23:00", LISBON);
  const starts = new Set(spansOf(edges).map(([from]) => from % (24 * 60 * MINUTE)));
  expect(starts.size).toBeLessThan(100);
  expect(
    spansOf(edges)
      .slice(0, -1)
      .filter(([, to]) => to % (60 * MINUTE) !== 0),
  ).toEqual([]);
});

it("lets a rule for the day and one for the night meet without a gap", () => {
  const [day, night] = ["$DAYLIGHT", "$TIME >= $SUNSET OR $TIME < $SUNRISE"].map((source) => onDevice(source, LISBON));
  expect(day).toEqual(night.slice(1, -1));
});

it("writes holidays as exact dates", () => {
  const source = "$TIME >= 09:00 AND $TIME < 17:00 AND NOT holiday($DATE)";
  expect(onDevice(source, LISBON)).toEqual(edgesOf(compile(source, LISBON), LISBON.timeZone));
});

it("needs the device's zone and a range for the sun", () => {
  const rule = compile("$DAYLIGHT", LISBON);
  expect(() => rule.toPortable(range)).toThrow(expect.objectContaining({ code: "zone-needed" }));
  expect(() => rule.toPortable({ timeZone: "UTC" })).toThrow(expect.objectContaining({ code: "range-needed" }));
});

it("leaves the sun unrounded in a table of times", () => {
  const csv = exportCsv({ ...LISBON, rules: [{ source: "$DAYLIGHT" }] }, { from: "2031-01-15", to: "2031-01-15" });
  const sunrise = compile("$SUNRISE", LISBON).evaluate({ at: Date.parse("2031-01-15"), timeZone: LISBON.timeZone });
  expect(csv).toContain(new Date(sunrise).toISOString().slice(11, 19));
});
