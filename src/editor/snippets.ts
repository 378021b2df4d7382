export interface Snippet {
  title: string;
  text: string;
}

/** Ready-made clauses, for completion and the reference. */
export const SNIPPETS: readonly Snippet[] = [
  { title: "Office hours", text: "$WEEKDAY IN {MON..FRI} AND $TIME >= 09:00 AND $TIME < 17:00" },
  { title: "Overnight", text: "($TIME >= 22:00 OR $TIME < 06:00)" },
  { title: "Weekends", text: "$WEEKDAY IN {SAT, SUN}" },
  { title: "Lunchtime", text: "$TIME BETWEEN {11:30, 14:00}" },
  { title: "Not over Christmas", text: "$DATE NOT IN {DEC 24..DEC 26}" },
  { title: "Not on public holidays", text: "NOT holiday($DATE)" },
  { title: "From dusk until 11", text: "$TIME >= $DUSK AND $TIME < 23:00" },
  { title: "A campaign", text: "$DATE IN {2027-06-01..2027-08-31}" },
  { title: "From one moment to another", text: "$DATE + $TIME BETWEEN {#2027-06-01T18:00#, #2027-06-03T09:00#}" },
  { title: "Five minutes in every fifteen", text: "$TIME % 15m < 5m" },
];

export const VARIABLES = [
  { name: "$TIME", summary: "What the wall clock shows", example: "$TIME >= 09:00" },
  { name: "$WEEKDAY", summary: "The day of the week", example: "$WEEKDAY = SAT" },
  { name: "$DATE", summary: "The calendar day", example: "$DATE >= 2027-01-01" },
];

export const SUN_TIMES = [
  { name: "$SUNRISE", summary: "When the sun rises at the schedule's place", example: "$TIME >= $SUNRISE" },
  { name: "$SUNSET", summary: "When the sun sets", example: "$TIME >= $SUNSET - 30m" },
  { name: "$DAWN", summary: "When the morning's twilight begins", example: "$TIME >= $DAWN" },
  { name: "$DUSK", summary: "When the evening's twilight ends", example: "$TIME < $DUSK" },
];

export const DAYLIGHT = { name: "$DAYLIGHT", summary: "True while the sun is up", example: "NOT $DAYLIGHT" };
