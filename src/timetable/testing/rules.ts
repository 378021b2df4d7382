import fc from "fast-check";

type Text = fc.Arbitrary<string>;

/** Fixed, so that a failure can be repeated. `SEED` and `RUNS` (a multiplier) search further. */
export function seeded(runs: number): { seed: number; numRuns: number } {
  return { seed: Number(process.env.SEED ?? 20_260_329), numRuns: runs * Number(process.env.RUNS ?? 1) };
}

export const DAY_MS = 86_400_000;

/** The days around a clock change of each awkward sort. */
export const AWKWARD_WINDOWS = [
  ["Europe/Berlin", "2026-03-29"],
  ["America/New_York", "2026-11-01"],
  ["America/Havana", "2026-03-08"], // skips midnight
  ["America/Santiago", "2026-04-05"], // goes back into the day before
  ["Australia/Lord_Howe", "2026-04-05"], // moves by half an hour
  ["Pacific/Apia", "2011-12-30"], // skips a whole day
  ["Asia/Kathmandu", "2027-01-01"], // week 53
  ["Pacific/Kiritimati", "2028-02-29"],
].map(([timeZone, day]) => ({ timeZone, from: Date.parse(day) - 4 * DAY_MS, to: Date.parse(day) + 4 * DAY_MS }));

export const SAMPLE_DATA = {
  open: true,
  sale: false,
  stock: 0,
  tags: ["cafe"],
  quiet: { starts: "20:30", ends: "06:45" },
  opens: ["10:00", "08:00", "08:00", "02:30", "08:00", "08:00", "00:00"],
  holidays: ["2026-03-30", "2026-04-05", "2027-01-01"],
};

/** A template whose holes are filled at random. */
function text(parts: TemplateStringsArray, ...holes: Text[]): Text {
  return fc.tuple(...holes).map((values) => String.raw(parts, ...values));
}

const oneOf = (words: string): Text => fc.constantFrom(...words.split("|"));
const listOf = (item: Text): Text => fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(", "));

const dayMs = fc
  .tuple(fc.constantFrom(...AWKWARD_WINDOWS), fc.integer({ min: -12, max: 20 }))
  .map(([{ from }, days]) => from + days * DAY_MS);
const rawDate = dayMs.map(String);
const isoDate = dayMs.map((ms) => new Date(ms).toISOString().slice(0, 10));
const rawTime = oneOf("0|1800000|7200000|9000000|10800000|32400000|61200000|61200001|82800000|86399999|86400000");
const clockTime = oneOf("00:00|00:30|01:45|02:00|02:30|3am|09:00|12:00:30.250|5:30 pm|23:00|23:30|24:00");
const rawWeekday = oneOf("0|1|2|3|4|5|6");
const weekday = fc.oneof(oneOf("MON|tue|Wednesday|THU|FRI|SAT|SUN"), rawWeekday);
const monthDay = oneOf("JAN 1|FEB 29|MAR 1|MAR 29|APR 5|NOV 1|DEC 30");
const operator = oneOf("=|!=|<|<=|>|>=");

function portableTests(variable: string, value: Text): Text {
  const subject = fc.constant(variable);
  return fc.oneof(
    text`${subject} ${oneOf("=|<|<=|>|>=")} ${value}`,
    text`${subject} BETWEEN {${value}, ${value}}`,
    text`${subject} IN {${listOf(value)}}`,
  );
}

function tests(subject: Text, value: Text): Text {
  const not = oneOf("|NOT ");
  return fc.oneof(
    text`${subject} ${operator} ${value}`,
    text`${value} ${operator} ${subject}`,
    text`${subject} ${not}BETWEEN {${value}, ${value}}`,
    text`${subject} ${not}IN {${listOf(fc.oneof(value, text`${value}..${value}`))}}`,
  );
}

const portableLeaf = fc.oneof(
  { weight: 3, arbitrary: portableTests("$TIME", rawTime) },
  { weight: 3, arbitrary: portableTests("$WEEKDAY", rawWeekday) },
  { weight: 3, arbitrary: portableTests("$DATE", rawDate) },
  { weight: 1, arbitrary: oneOf("TRUE|FALSE") },
);

const plainLeaf = fc.oneof(
  portableLeaf,
  tests(oneOf("$TIME|$time"), fc.oneof(clockTime, rawTime)),
  tests(oneOf("$WEEKDAY"), weekday),
  tests(oneOf("$DATE"), fc.oneof(isoDate, rawDate)),
);

const shiftedLeaf = fc.oneof(
  tests(
    oneOf("$DATE + $TIME|$TIME + $DATE - 90m"),
    fc.oneof(text`#${isoDate}T${oneOf("00:00|02:30|18:00")}#`, isoDate),
  ),
  tests(oneOf("$TIME % 6h|($TIME + 20m) % 5h|($TIME - 3h) % 7h|$TIME - 30m"), oneOf("0|5m|1h|-1h|4h30m")),
  tests(oneOf("$DATE - 1d|$DATE + 36h"), isoDate),
);

const calendarLeaf = fc.oneof(
  tests(oneOf("nth($DATE)|nth_last($DATE)|days_left($DATE)|day($DATE)|nth($DATE - 1d)"), oneOf("0|1|2|5|29")),
  tests(oneOf("month($DATE)"), oneOf("JAN|MAR|APR|NOV|12")),
  tests(oneOf("$DATE"), monthDay),
  text`${oneOf("weeks_since|days_since")}($DATE, ${isoDate}) % ${oneOf("2|3")} ${operator} ${oneOf("0|1")}`,
  oneOf("week($DATE) = 53|$DATE = easter(year($DATE)) - 2d|$TIME < day($DATE) * 30m"),
);

const dataLeaf = fc.oneof(
  oneOf(
    `open|sale|missing|tags CONTAINS 'cafe'|"it's // no comment" IN tags|stock IS BLANK|$DATE + 1d NOT IN holidays`,
  ),
  tests(oneOf("$TIME"), oneOf("quiet.starts|quiet.ends|opens[$WEEKDAY]|missing")),
  tests(oneOf("stock|stock - (1 - 2)|-(stock + 1) * 2"), oneOf("0|1|2.5")),
);

/** Each fails at some times, unless what stands before it has already decided. */
const failingLeaf = oneOf(
  "6 / $WEEKDAY > 2|($WEEKDAY != 0 AND 6 / $WEEKDAY > 2)|(stock = 0 OR 1 / stock > 0)|10 % days_left($DATE) = 0|($TIME < 23:00 OR 1 / stock > 0)",
);

function rulesOf(leaf: Text, joiner = oneOf("AND|OR|and|&&"), depth = 3): Text {
  if (depth === 0) return leaf;
  const part = rulesOf(leaf, joiner, depth - 1);
  return fc.oneof(
    { weight: 2, arbitrary: leaf },
    { weight: 2, arbitrary: text`${part} ${joiner} ${part}` },
    { weight: 2, arbitrary: text`(${part} ${joiner} ${part})` },
    { weight: 1, arbitrary: text`NOT ${part}` },
  );
}

export const portableRules = rulesOf(portableLeaf, oneOf("AND|OR"));
/** Rules whose timetable holds for all time. */
export const timelessRules = rulesOf(fc.oneof(plainLeaf, plainLeaf, shiftedLeaf));
export const calendarRules = rulesOf(fc.oneof(plainLeaf, calendarLeaf));
export const dataRules = rulesOf(fc.oneof(plainLeaf, dataLeaf));
/** Every sort that never fails while it runs. */
export const soundRules = rulesOf(fc.oneof(plainLeaf, plainLeaf, shiftedLeaf, calendarLeaf, dataLeaf));
export const failingRules = rulesOf(fc.oneof(plainLeaf, calendarLeaf, failingLeaf));

export const weekdayZeros = fc.constantFrom("sunday" as const, "monday" as const);
