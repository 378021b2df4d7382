import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, type ImportOptions, type Interval, importSchedule } from "../../index.ts";
import { findZone, type Zone } from "../../time/zone.ts";
import { seeded } from "../../timetable/testing/rules.ts";
import { expectMeaning } from "../testing/expect.ts";
import { calendar } from "./testing/calendar.ts";
import { type Recurrence, ruleText, SECONDS_IN, stampText, walk } from "./testing/walk.ts";

const [SECOND, DAY] = [1000, 86_400_000];

const someOf = <Item>(...items: Item[]) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, fc.subarray(items, { minLength: 1 }));
const recurrences: fc.Arbitrary<Recurrence> = fc.record({
  FREQ: fc.constantFrom(...(Object.keys(SECONDS_IN) as Recurrence["FREQ"][])),
  INTERVAL: fc.constantFrom(1, 1, 1, 2, 3, 7, 25, 97, 1441),
  BYMONTH: someOf(2, 3, 4, 10, 11),
  BYMONTHDAY: someOf(1, 4, 14, 28, 29, 31, -1, -4),
  BYDAY: someOf("SU", "MO", "TH", "SA"),
  BYHOUR: someOf(0, 1, 2, 3, 23),
  BYMINUTE: someOf(0, 30, 59),
  BYSECOND: someOf(0, 7, 59),
  BYSETPOS: someOf(1, 2, -1),
});
const zones = fc.constantFrom("UTC", "Europe/Berlin", "America/St_Johns", "Pacific/Kiritimati", "Pacific/Pago_Pago");

/** A time in a skipped or a repeated hour takes the offset from before the change. */
function instantIn(zone: Zone, wallMs: number): number {
  const [before, after] = [-DAY, DAY].map((shift) => wallMs - zone.offsetAt(wallMs + shift));
  return zone.wallAt(before) !== wallMs && zone.wallAt(after) === wallMs ? after : before;
}

function merged(intervals: Interval[]): Interval[] {
  const apart: Interval[] = [];
  for (const interval of intervals.sort((a, b) => a.start - b.start)) {
    const last = apart.at(-1);
    if (last && interval.start <= last.end) last.end = Math.max(last.end, interval.end);
    else apart.push(interval);
  }
  return apart;
}

test("a day far from a series' start has the times that a walk from that start finds", () => {
  const cases = fc.record({
    rule: recurrences,
    exrule: fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, recurrences),
    // The clocks change on the first three.
    day: fc.constantFrom("2029-03-25", "2029-10-28", "2029-11-04", "2028-02-29", "2028-10-01", "2030-03-31"),
    periodsBefore: fc.integer({ min: 0, max: 1500 }),
    secondsBefore: fc.integer({ min: 0, max: 100_000 }),
    lengthSeconds: fc.constantFrom(1, 20, 300, 5400, 100_000),
    ending: fc.constantFrom("never", "never", "COUNT", "UNTIL"),
    // These two count back from the last start, and so tend to fall on the day.
    lastBack: fc.nat(30),
    exdateBack: fc.nat(30),
    eventZone: zones,
    timeZone: zones,
  });
  let daysWithTimes = 0;
  fc.assert(
    fc.property(cases, ({ rule, exrule, day, lengthSeconds, ending, eventZone, timeZone, ...given }) => {
      const [own, local] = [eventZone, timeZone].map((name) => findZone(name) as Zone);
      const [from, to] = [Date.parse(day), Date.parse(day) + DAY];
      const lastWallMs = own.wallAt(local.instantOf(to)) + DAY / 12;
      // The walks are kept to some thousands of steps, and to the last eighty years.
      const stepSeconds = (each: Recurrence): number => SECONDS_IN[each.FREQ] * each.INTERVAL;
      const shortestStep = Math.min(stepSeconds(rule), exrule ? stepSeconds(exrule) : Infinity);
      const ageSeconds = Math.min(given.periodsBefore * shortestStep, 80 * SECONDS_IN.YEARLY);
      const firstMs = lastWallMs - (ageSeconds + (given.secondsBefore % (3000 * shortestStep))) * SECOND;

      const endless = walk(rule, firstMs, lastWallMs);
      const last = Math.max(0, endless.length - 1 - given.lastBack);
      const untilMs = instantIn(own, endless[last] ?? firstMs);
      const [endText, starts] = {
        never: ["", endless] as const,
        COUNT: [`;COUNT=${last + 1}`, endless.slice(0, last + 1)] as const,
        UNTIL: [
          `;UNTIL=${stampText(untilMs)}Z`,
          endless.filter((ms) => ms < untilMs - DAY || instantIn(own, ms) <= untilMs),
        ] as const,
      }[ending];
      const exdateMs = instantIn(own, starts.at(-1 - given.exdateBack) ?? 0);
      const excluded = new Set([
        exdateMs,
        ...(exrule ? walk(exrule, firstMs, lastWallMs) : []).map((ms) => instantIn(own, ms)),
      ]);
      const expected = [firstMs, ...starts]
        .filter((wallMs) => wallMs > from - 4 * DAY)
        .map((wallMs) => instantIn(own, wallMs))
        .filter((startMs) => !excluded.has(startMs))
        .flatMap((startMs) => local.spans(startMs, startMs + lengthSeconds * SECOND))
        .map(({ fromMs, toMs, offsetMs }) => ({
          start: Math.max(from, fromMs + offsetMs),
          end: Math.min(to, toMs + offsetMs),
        }))
        .filter(({ start, end }) => start < end);

      const lines = [
        `DTSTART;TZID=${eventZone}:${stampText(firstMs)}|DURATION:PT${lengthSeconds}S`,
        `RRULE:${ruleText(rule)}${endText}|EXDATE:${stampText(exdateMs)}Z`,
        ...(exrule ? [`EXRULE:${ruleText(exrule)}`] : []),
      ];
      const { document, problems } = importSchedule(calendar(lines.join("|")), { from: day, to: day, timeZone });
      expect(problems).toEqual([]);
      expect(compile(document.rules[0].source).intervals({ from, to })).toEqual(merged(expected));
      if (expected.length > 0) daysWithTimes++;
    }),
    seeded(100),
  );
  expect(daysWithTimes).toBeGreaterThan(15);
});

const ONE_DAY = { from: "2031-05-06", to: "2031-05-06" };

function imported(event: string, range: ImportOptions = ONE_DAY) {
  return importSchedule(calendar(event), range);
}

test.each([
  ["19900101T000000", "PT1S", "SECONDLY", "TRUE"],
  ["00010101T001000", "PT10M", "HOURLY", "$TIME % 1h >= 10m AND $TIME % 1h < 20m"],
  ["18000101T060000", "PT1H", "DAILY;COUNT=999999", "$TIME >= 06:00 AND $TIME < 07:00"],
  // From this start to the day there are 3,653 days.
  ["20210505T000000", "PT1S", `SECONDLY;COUNT=${3653 * 86_400 + 90}`, "$TIME < 00:01:30"],
  ["20210505T000000", "PT1M", `MINUTELY;BYHOUR=8,9;COUNT=${3653 * 120 + 5}`, "$TIME >= 08:00 AND $TIME < 08:05"],
  ["20210505T000000", "PT1M", "MINUTELY;UNTIL=20310506T115900Z", "$TIME < 12:00"],
  ["20210505T000000", "PT1H", "HOURLY|EXRULE:FREQ=MINUTELY;BYHOUR=0,1", "$TIME >= 02:00"],
])("from %s, %s at FREQ=%s reaches one day of 2031", (start, length, rule, times) => {
  const { document, problems } = imported(`DTSTART:${start}|DURATION:${length}|RRULE:FREQ=${rule}`);
  expect(problems).toEqual([]);
  expectMeaning(document.rules[0].source, `$DATE = 2031-05-06 AND ${times}`);
});

test("a repeat that starts long before the range and lasts into it comes in whole", () => {
  const { document } = imported("DTSTART;VALUE=DATE:19500301|DURATION:P70D|RRULE:FREQ=YEARLY");
  expectMeaning(document.rules[0].source, "$DATE IN {2031-03-01..2031-05-09}");
});

test("an EXRULE takes out listed times on either side of the range", () => {
  const listed = "RDATE:20200104T090000Z,20200106T090000Z,20400107T090000Z";
  const { document } = imported(`DTSTART:20200103T090000Z|DURATION:PT15H|${listed}|EXRULE:FREQ=DAILY;BYDAY=SA`);
  expectMeaning(document.rules[0].source, "$DATE IN {2020-01-03, 2020-01-06} AND $TIME >= 09:00");
});

test.each([
  ["PT1S|RRULE:FREQ=SECONDLY", "2031-05-31", "1,000,000 times. Choose a shorter range."],
  ["PT1S|RRULE:FREQ=MINUTELY", "2031-09-30", "200,000 separate times. Choose a shorter range."],
  ["P30D|RRULE:FREQ=SECONDLY", "2031-05-06", "Shorten it, or repeat it less often."],
])("%s until %s is refused with advice that fits", (lines, to, advice) => {
  const { problems } = imported(`DTSTART:20200101T000000Z|DURATION:${lines}`, { ...ONE_DAY, to });
  expect(problems).toEqual([{ code: "too-many-events", message: expect.stringContaining(advice) }]);
});
