import { expect, it } from "vitest";
import { compile } from "../index.ts";

const place = { region: "DE-BY", latitude: 48.14, longitude: 11.58 };
const HOURS = "$TIME >= 09:00 AND $TIME < 17:00";

it.each([
  [
    `$WEEKDAY IN {MON..FRI} AND ${HOURS} AND NOT holiday($DATE)`,
    "Monday to Friday 09:00–17:00, except on public holidays in Bavaria.",
  ],
  [
    `${HOURS} AND (NOT holiday($DATE) OR holiday_name($DATE) = 'Epiphany')`,
    "Every day 09:00–17:00, except on public holidays in Bavaria other than Epiphany.",
  ],
  ["holiday_name($DATE) IN {'Good Friday', 'Boxing Day'}", "On Good Friday and Boxing Day."],
  ["holiday_name($DATE) = nil", "Always, except on public holidays in Bavaria."],
  [
    `(${HOURS} AND NOT holiday($DATE)) OR (holiday($DATE) AND $TIME >= 10:00 AND $TIME < 14:00)`,
    "Every day 09:00–17:00; public holidays in Bavaria: 10:00–14:00 instead.",
  ],
  ["holiday($DATE + 1d) AND $TIME >= 18:00", "On the day before a public holiday in Bavaria, 18:00–24:00."],
  [`workday($DATE) AND ${HOURS}`, "On working days in Bavaria, 09:00–17:00."],
  ["nth_last_workday($DATE) = 1", "On the last working day of each month."],
  ["nth_workday($DATE) IN {2, 22}", "On the second and 22nd working days of each month."],
  ["nth_workday($DATE) BETWEEN {1, 3}", "On the first 3 working days of each month."],
  ["nth_workday($DATE) <= 3", "When nth_workday($DATE) is at most 3."],
  ["$TIME >= $SUNSET - 30m AND $TIME < 23:00", "Every day from 30 min before sunset until 23:00."],
  ["$DUSK > $TIME AND $TIME >= 06:00", "Every day from 06:00 until dusk."],
  ["$TIME >= $SUNSET OR $TIME < $SUNRISE", "Every day from sunset until sunrise the next day."],
  ["$WEEKDAY = FRI AND ($TIME >= $SUNSET OR $TIME < 02:00)", "Friday before 02:00 and after sunset."],
  ["$TIME >= $SUNSET AND $TIME < $SUNRISE", "Every day from sunset until sunrise on the same day."],
  ["$TIME >= $SUNSET AND $TIME >= 17:00", "Every day from the later of sunset and 17:00 until midnight."],
  [`${HOURS} AND NOT $DAYLIGHT`, "Every day 09:00–17:00, only while the sun is down."],
  [
    "$WEEKDAY = SAT AND $DAYLIGHT AND NOT holiday($DATE)",
    "Saturday while the sun is up, except on public holidays in Bavaria.",
  ],
  ["$TIME >= $DAWN AND $DATE != 2027-06-01", "Every day from dawn until midnight, except 1 June 2027."],
  [
    "($WEEKDAY = FRI AND $TIME >= $SUNSET) OR ($WEEKDAY = SAT AND $TIME < 02:00)",
    "Friday from sunset until 02:00 the next day.",
  ],
  [
    "($TIME >= 22:00 AND NOT holiday($DATE)) OR ($TIME < $DAWN AND NOT holiday($DATE - 1d))",
    "Every day from 22:00 until dawn the next day; public holidays in Bavaria: off.",
  ],
  [
    `(${HOURS} AND NOT holiday($DATE)) OR (holiday($DATE) AND $DAYLIGHT)`,
    "Every day 09:00–17:00; public holidays in Bavaria: while the sun is up instead.",
  ],
  ["NOT $DAYLIGHT", "Every day while the sun is down."],
  [
    "NOT (holiday($DATE) AND workday($DATE + 1d))",
    "Always, except (on public holidays in Bavaria, but only on the day before a working day in Bavaria).",
  ],
  ["$SUNSET < 18:00", "When sunset is before 18:00."],
])("%s", (source, sentence) => {
  expect(compile(source, { place }).describe()).toBe(sentence);
});

it("gives a region the article that its name takes", () => {
  expect(compile("holiday($DATE)", { place: { region: "NL" } }).describe()).toBe(
    "On public holidays in the Netherlands.",
  );
});
