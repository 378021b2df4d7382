export const TIME_ZONE = "Europe/Berlin";

export const USUAL_RULE = `(($WEEKDAY IN {MON..FRI} AND $TIME >= 08:30 AND $TIME < 17:00)
  OR ($WEEKDAY = SAT AND $TIME BETWEEN {10:00, 14:00}))
AND $DATE NOT IN {2026-12-24..2026-12-26}`;

/** A clause a day from 2026 on, each of three tests, with hours that differ from day to day. */
export function longRule(clauses) {
  const iso = (days, minutes) => new Date(Date.UTC(2026, 0, 1 + days, 0, minutes)).toISOString();
  return Array.from({ length: clauses }, (_, day) => {
    const [opens, closes] = [360 + ((day * 7) % 300), 840 + ((day * 11) % 420)].map((at) => iso(0, at).slice(11, 16));
    return `($DATE = ${iso(day, 0).slice(0, 10)} AND $TIME >= ${opens} AND $TIME < ${closes})`;
  }).join("\nOR ");
}

export const PLACED_RULE = `((${USUAL_RULE}) OR ($TIME >= $SUNSET - 30m AND $TIME < 23:00)) AND NOT holiday($DATE)`;
