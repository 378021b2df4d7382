import fc from "fast-check";
import { getTimes } from "suncalc";
import { describe, expect, it } from "vitest";
import { compile, runInstructions, toInstructions } from "../index.ts";
import { AWKWARD_WINDOWS, seeded } from "../timetable/testing/rules.ts";
import { readCoordinates } from "./place.ts";

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const LISBON = { place: { latitude: 38.72, longitude: -9.14 }, timeZone: "Europe/Lisbon" };
const ALTA = { place: { latitude: 69.97, longitude: 23.27 }, timeZone: "Europe/Oslo" };
const OULU = { place: { latitude: 65.01, longitude: 25.47 }, timeZone: "Europe/Helsinki" };
const NUKUALOFA = { place: { latitude: -21.14, longitude: -175.2 }, timeZone: "Pacific/Tongatapu" };

const valueAt = (source, { place, timeZone }, at) =>
  compile(source, { place }).evaluate({ at: Date.parse(at), timeZone });
const intervalsOf = (source, { place, timeZone }, from, to) =>
  compile(source, { place }).intervals({ from: Date.parse(from), to: Date.parse(to), timeZone });

it.each([
  ["in winter", LISBON, "2031-01-15T12:00Z", 0],
  ["on the day on which the clocks go forward", LISBON, "2031-03-30T12:00Z", 1],
  ["where the zone lies across the date line", NUKUALOFA, "2031-01-14T23:00Z", 13],
])("the sun's times agree with suncalc's own %s", (_, site, noon, offsetHours) => {
  const times = getTimes(new Date(noon), site.place.latitude, site.place.longitude);
  for (const name of ["sunrise", "sunset", "dawn", "dusk"]) {
    const ms = valueAt(`$${name}`, site, noon);
    expect(Math.abs(ms - ((times[name].getTime() + offsetHours * HOUR) % DAY))).toBeLessThan(2000);
    expect(ms % 1000).toBe(0);
  }
});

describe("far north", () => {
  it("the midnight sun lasts from 00:00 to 24:00", () => {
    expect(valueAt("[$SUNRISE, $SUNSET, $DAWN, $DUSK]", ALTA, "2031-06-20T10:00Z")).toEqual([0, DAY, 0, DAY]);
  });

  it("in polar night the sun rises and sets at solar noon, and twilight still comes", () => {
    const [sunrise, sunset, dawn, dusk] = valueAt("[$SUNRISE, $SUNSET, $DAWN, $DUSK]", ALTA, "2031-12-20T10:00Z");
    expect(sunset).toBe(sunrise);
    expect(Math.abs(sunrise - (11 * HOUR + 24 * MINUTE))).toBeLessThan(MINUTE);
    expect(dusk - dawn).toBeGreaterThan(4 * HOUR);
    expect(intervalsOf("$DAYLIGHT", ALTA, "2031-12-10", "2031-12-30")).toEqual([]);
  });

  it("daylight runs on past midnight, where $SUNSET is cut to the day", () => {
    expect(valueAt("$SUNSET", OULU, "2031-06-20T10:00Z")).toBe(DAY);
    expect(valueAt("[$DAYLIGHT, $TIME >= $SUNRISE]", OULU, "2031-06-20T00:10+03:00")).toEqual([true, false]);
    expect(valueAt("$DAYLIGHT", OULU, "2031-06-20T01:20+03:00")).toBe(false);
  });

  it("the polar day is one interval, which starts and ends near solar midnight and not at the clock's", () => {
    const intervals = intervalsOf("$DAYLIGHT", ALTA, "2031-05-01", "2031-08-15");
    const long = intervals.filter(({ start, end }) => end - start > DAY);
    expect(long).toHaveLength(1);
    for (const edge of intervals.slice(1, -1).flatMap(({ start, end }) => [start, end]))
      expect((edge + 2 * HOUR) % DAY).not.toBe(0);
  });

  it("an evening that ends before sunset is simply off", () => {
    const evening = "$TIME >= $SUNSET - 30m AND $TIME < 23:00";
    expect(intervalsOf(evening, OULU, "2031-06-15", "2031-06-25")).toEqual([]);
    expect(intervalsOf(evening, OULU, "2031-09-15", "2031-09-25")).toHaveLength(10);
  });
});

it("one rule gives the same instants in each zone that it is asked about", () => {
  const rule = compile("$TIME >= $SUNRISE AND $TIME < $SUNSET", LISBON);
  const window = { from: Date.parse("2031-07-01"), to: Date.parse("2031-07-04") };
  const [first, ...others] = ["UTC", "Europe/Lisbon", "America/Noronha", "UTC"].map((timeZone) => {
    const intervals = rule.intervals({ ...window, timeZone });
    expect([-1, 0].map((apart) => rule.test({ at: intervals[0].start + apart, timeZone }))).toEqual([false, true]);
    return intervals;
  });
  for (const intervals of others) expect(intervals).toEqual(first);
});

it("the timetable, the closures and the machine agree at every edge, anywhere on earth", () => {
  const sources = fc.constantFrom(
    "$DAYLIGHT",
    "$DAYLIGHT = FALSE AND $WEEKDAY != SUN",
    "$TIME >= $SUNSET OR $TIME < $SUNRISE",
    "$TIME > $DUSK + 3h OR $TIME <= $DAWN - 2h",
    "$SUNRISE - 30m <= $TIME AND $SUNSET >= $TIME",
    "$TIME BETWEEN {$DAWN - 1h, min($DUSK, 20:00)}",
    "$TIME - $SUNRISE > 90m AND $SUNSET > 17:00",
    "$DATE + $TIME > $DATE + $SUNSET",
    "$TIME NOT IN {$DAWN..$SUNRISE, $SUNSET..$DUSK}",
  );
  const places = fc.record({
    latitude: fc.integer({ min: -90, max: 90 }),
    longitude: fc.integer({ min: -180, max: 180 }),
  });
  const property = fc.property(sources, places, fc.constantFrom(...AWKWARD_WINDOWS), (source, place, window) => {
    const { from, to, timeZone } = window;
    const rule = compile(source, { place });
    const instructions = JSON.parse(JSON.stringify(toInstructions(rule)));
    const intervals = rule.intervals(window);
    const hours = Array.from({ length: (to - from) / HOUR }, (_, hour) => from + hour * HOUR);
    const edges = intervals.flatMap(({ start, end }) => [start - 1, start, end - 1, end]);
    for (const at of [...edges, ...hours].filter((each) => each >= from && each < to)) {
      const isOn = intervals.some(({ start, end }) => start <= at && at < end);
      if (rule.test({ at, timeZone }) !== isOn || runInstructions(instructions, { at, timeZone }) !== isOn)
        expect.fail(`They differ at ${at}.`);
    }
  });
  fc.assert(property, seeded(100));
});

it.each([
  ["48.14,11.58", [48.14, 11.58]],
  [" −33.87; 151.21 ", [-33.87, 151.21]],
  ["33.87° S 70.6° W", [-33.87, -70.6]],
  ["0 0", [0, 0]],
  ["48,14 11,58", undefined],
  ["-33 S, 10", undefined],
  ["151.21, -33.87", undefined],
  ["48.14", undefined],
])("the coordinates %j read as %j", (text, degrees) => {
  expect(readCoordinates(text)).toEqual(degrees && { latitude: degrees[0], longitude: degrees[1] });
});
