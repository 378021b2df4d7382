import assert from "node:assert/strict";
import OpeningHours from "opening_hours";
import { duration, race, speedText } from "./measure.mjs";
import { TIME_ZONE } from "./rules.mjs";

// opening_hours.js knows only the host's zone.
process.env.TZ = TIME_ZONE;

const HOLIDAYS = "Jan 01,Jan 06,Mar 08,Apr 03,Apr 06,May 01,May 14,May 25,Oct 03,Oct 31,Dec 25,Dec 26".split(",");
const holidayDates = HOLIDAYS.map((day) => new Date(`${day} 2026 UTC`).toISOString().slice(0, 10));

const OFFICE = {
  ours: "$WEEKDAY IN {MON..FRI} AND $TIME >= 09:00 AND $TIME < 17:00",
  theirs: "Mo-Fr 09:00-17:00",
};
const SHOP = {
  ours: `(($WEEKDAY IN {MON..FRI} AND (($TIME >= 08:30 AND $TIME < 12:30) OR ($TIME >= 14:00 AND $TIME < 18:30)))
    OR ($WEEKDAY = SAT AND $TIME >= 09:00 AND $TIME < 13:00)) AND $DATE NOT IN {${holidayDates}}`,
  theirs: `Mo-Fr 08:30-12:30,14:00-18:30; Sa 09:00-13:00; ${HOLIDAYS.map((day) => `2026 ${day}`)} off`,
};

const NEW_YEAR_MS = Date.parse("2026-01-01T00:00+01:00");
const HOUR_MS = 3_600_000;
const YEAR_MS = 365 * 24 * HOUR_MS;

/** Checks that both agree on every input, then times them on those inputs in turn. */
function compare({ work, times, inputs, ours, theirs, inOurTerms = (answer) => answer }) {
  for (const input of inputs) assert.deepEqual(ours(input), inOurTerms(theirs(input)), work);
  const [ourMs, theirMs] = race([ours, theirs].map((answer) => (call) => answer(inputs[call % inputs.length])));
  return {
    work,
    ours: duration(ourMs),
    beside: `opening_hours.js ${duration(theirMs)}`,
    result: speedText(ourMs, theirMs),
    target: `${times}× faster`,
    isMet: theirMs / ourMs >= times,
  };
}

function yearRow({ compile }, work, sources, times) {
  const [rule, hours] = [compile(sources.ours), new OpeningHours(sources.theirs)];
  return compare({
    work,
    times,
    inputs: Array.from({ length: 16 }, (_, index) => NEW_YEAR_MS - index * 5 * HOUR_MS),
    ours: (from) => rule.intervals({ from, to: from + YEAR_MS, timeZone: TIME_ZONE }),
    theirs: (from) => hours.getOpenIntervals(new Date(from), new Date(from + YEAR_MS)),
    inOurTerms: (intervals) => intervals.map(([start, end]) => ({ start: start.getTime(), end: end.getTime() })),
  });
}

function instantRow({ compile }, order, stepMs) {
  const [rule, hours] = [compile(OFFICE.ours), new OpeningHours(OFFICE.theirs)];
  return compare({
    work: `One instant in a zone with clock changes, ${order}`,
    times: 10,
    inputs: Array.from({ length: 1024 }, (_, index) => new Date(NEW_YEAR_MS + ((index * stepMs) % YEAR_MS))),
    ours: (at) => rule.test({ at, timeZone: TIME_ZONE }),
    theirs: (at) => hours.getState(at),
  });
}

export function scheduleRows(daypart) {
  return [
    yearRow(daypart, "A year of intervals, office hours", OFFICE, 40),
    yearRow(daypart, "A year of intervals, a shop with 12 holidays", SHOP, 500),
    instantRow(daypart, "in order", YEAR_MS / 1024),
    // Each is months from the one before, so that the zone's last offset is no help.
    instantRow(daypart, "scattered", 12_044_700_007),
  ];
}
