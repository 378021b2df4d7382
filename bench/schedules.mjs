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

const STUTTGART = {
  ours: { region: "DE-BW", latitude: 48.78, longitude: 9.18 },
  theirs: { lat: "48.78", lon: "9.18", address: { country_code: "de", state: "Baden-Württemberg" } },
};
const OFFICE_WITH_HOLIDAYS = { ours: `${OFFICE.ours} AND NOT holiday($DATE)`, theirs: `${OFFICE.theirs}; PH off` };
// For "sunset-sunrise" opening_hours.js ends each night at the sunrise of the day before.
const NIGHTS = { ours: "$TIME >= $SUNSET OR $TIME < $SUNRISE", theirs: "00:00-sunrise,sunset-24:00" };

const NEW_YEAR_MS = Date.parse("2026-01-01T00:00+01:00");
const HOUR_MS = 3_600_000;
const YEAR_MS = 365 * 24 * HOUR_MS;

/** Checks that both agree on every input, then times them on those inputs in turn. */
function compare({ work, times, inputs, ours, theirs, inOurTerms = (answer) => answer, agree = assert.deepEqual }) {
  for (const input of inputs) agree(ours(input), inOurTerms(theirs(input)), work);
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

/** opening_hours.js drops the seconds of the sun's times. */
function agreeToTheMinute(ours, theirs, work) {
  const [a, b] = [ours, theirs].map((intervals) => intervals.flatMap(({ start, end }) => [start, end]));
  assert.equal(a.length, b.length, work);
  for (const [index, edge] of a.entries()) assert(edge - b[index] >= -1000 && edge - b[index] <= 61_000, work);
}

function yearRow({ compile }, work, sources, times, agree) {
  const [rule, hours] = [
    compile(sources.ours, { place: STUTTGART.ours }),
    new OpeningHours(sources.theirs, STUTTGART.theirs),
  ];
  return compare({
    agree,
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

export async function scheduleRows(daypart) {
  await daypart.loadHolidays(STUTTGART.ours.region);
  return [
    yearRow(daypart, "A year of intervals, office hours", OFFICE, 40),
    yearRow(daypart, "A year of intervals, a shop with 12 holidays", SHOP, 500),
    yearRow(daypart, "A year of intervals, office hours with public holidays", OFFICE_WITH_HOLIDAYS, 100),
    yearRow(daypart, "A year of intervals, sunset to sunrise", NIGHTS, 30, agreeToTheMinute),
    instantRow(daypart, "in order", YEAR_MS / 1024),
    // Each is months from the one before, so that the zone's last offset is no help.
    instantRow(daypart, "scattered", 12_044_700_007),
  ];
}
