// The load test's requests, each with an answer that is worked out without Daypart.
const VALIDATE = "/api/v3/predicate-validation";
const EVALUATE = "/api/v3/predicate/evaluate";
const INTERVALS = "/api/v3/predicate/intervals";
const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const MONDAY_MS = Date.UTC(2026, 0, 5);
const ZONES = Intl.supportedValuesOf("timeZone");

/** Office hours that start at another millisecond for each index, so that no cache can hold them all. */
const officeHours = (index) =>
  `$WEEKDAY IN {1, 2, 3, 4, 5} AND $TIME BETWEEN {${9 * HOUR_MS + (index % HOUR_MS)}, ${17 * HOUR_MS}}`;

const good = (path, fields, isRight) => ({ path, body: JSON.stringify(fields), status: 200, isRight });
const bad = (status, code, fields) => ({
  path: EVALUATE,
  body: JSON.stringify({ predicate: "TRUE", timestamp: 0, timezone: "UTC", ...fields }),
  status,
  isRight: ({ error }) => error.code === code,
});

function evaluation(index, predicate) {
  // Tokyo is always nine hours ahead. An hour's last millisecond is inside every such rule or outside it.
  const hours = Math.floor(index / 20) % 8736;
  const timestamp = MONDAY_MS + (hours - 9) * HOUR_MS + HOUR_MS - 1;
  const expected = Math.floor(hours / 24) % 7 < 5 && hours % 24 >= 9 && hours % 24 < 17;
  return good(EVALUATE, { predicate, timestamp, timezone: "Asia/Tokyo" }, ({ result }) => result === expected);
}

function fourWeeks(index) {
  const from = MONDAY_MS + (index % 48) * 7 * DAY_MS - DAY_MS;
  const fields = { predicate: officeHours(index), from, to: from + 28 * DAY_MS, timezone: "Europe/Berlin" };
  return good(INTERVALS, fields, ({ intervals }) => intervals.length === 20);
}

function inAnyZone(index) {
  const turn = Math.floor(index / 20);
  const fields = { predicate: "stock > 0 AND $TIME >= 0", timestamp: MONDAY_MS, data: { stock: turn % 2 } };
  return good(
    EVALUATE,
    { ...fields, timezone: ZONES[turn % ZONES.length] },
    ({ result }) => result === (turn % 2 === 1),
  );
}

const MIX = [
  [5, (index) => evaluation(index, officeHours(0))],
  [3, (index) => evaluation(index, officeHours(index))],
  [1, inAnyZone],
  [3, (index) => good(VALIDATE, { predicate: officeHours(index) }, ({ valid }) => valid)],
  [2, fourWeeks],
  [1, (index) => good(VALIDATE, { predicate: `${officeHours(index)} AND` }, ({ valid }) => valid === false)],
  [1, (index) => bad(422, "unknown-variable", { predicate: `$weekdy = ${index}` })],
  [1, (index) => bad(422, "invalid-zone", { timezone: `Mars/Base${index}` })],
  [1, () => bad(400, "invalid-field", { timestamp: "soon" })],
  [1, () => ({ ...bad(400, "invalid-json"), body: '{"predicate": "TR' })],
  [1, () => ({ ...bad(401, "unauthorized"), token: "wrong" })],
].flatMap(([share, make]) => Array(share).fill(make));

export function requestAt(index) {
  return MIX[index % MIX.length](index);
}
