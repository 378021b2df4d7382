/**
 * `readIsoDate` and `readIsoDatetime` as SQLite expressions over a cell. SQLite's own reading will not do: it takes
 * "now", a time alone and 30 February, rounds fractions of a millisecond, and refuses offsets such as +0100.
 */
import { epochDayOf } from "../../time/calendar.ts";
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND } from "../../time/units.ts";

const JULIAN_DAY_OF_1970 = 2440587.5;
/** SQLite divides towards zero, so days are counted from before the first that a text can name. */
const MS_FROM_YEAR_ZERO_TO_1970 = -epochDayOf(0, 1, 1) * MS_PER_DAY;
const TWO_DIGITS = "[0-9][0-9]";
const UNDER_SIXTY = "[0-5][0-9]";

const datePart = (cell: string): string => `substr(${cell}, 1, 10)`;
/** All that follows the minutes and seconds, such as `Z` or `+01:00`. */
const offsetPart = (cell: string): string => `ltrim(substr(${cell}, 17), ':.,0123456789')`;
/** All between the minutes and the offset, such as `:30.250`. */
const secondsPart = (cell: string): string => `replace(substr(${cell}, 17), ${offsetPart(cell)}, '')`;

const all = (...tests: string[]): string => `(${tests.join(" AND ")})`;
const any = (...tests: string[]): string => `(${tests.join(" OR ")})`;

/** In arithmetic, SQLite takes a part that is missing, or a `Z`, as 0. */
function msOfDay(cell: string): string {
  const seconds = secondsPart(cell);
  return [
    `substr(${cell}, 12, 2) * ${MS_PER_HOUR}`,
    `substr(${cell}, 15, 2) * ${MS_PER_MINUTE}`,
    `substr(${seconds}, 2, 2) * ${MS_PER_SECOND}`,
    `substr(${seconds} || '00', 5, 3)`,
  ].join(" + ");
}

function offsetMs(cell: string): string {
  const offset = offsetPart(cell);
  const signedMinutes = `substr(${offset}, 1, 1) || substr(replace(${offset}, ':', ''), 4)`;
  return `substr(${offset}, 1, 3) * ${MS_PER_HOUR} + (${signedMinutes}) * ${MS_PER_MINUTE}`;
}

function startsWithDate(cell: string): string {
  const date = datePart(cell);
  return all(
    `typeof(${cell}) = 'text'`,
    // The other functions would stop at a NUL, and miss what follows it.
    `instr(${cell}, char(0)) = 0`,
    `${date} GLOB '${TWO_DIGITS}${TWO_DIGITS}-${TWO_DIGITS}-${TWO_DIGITS}'`,
    `${date} >= '0001'`,
    `julianday(${date}) IS NOT NULL`,
    // julianday takes 31 days in any month. December has them, and in 9999 no month follows it.
    any(`substr(${cell}, 6, 2) = '12'`, `julianday(${date}) < julianday(substr(${cell}, 1, 8) || '01', '+1 month')`),
  );
}

function endsWithTime(cell: string): string {
  const [seconds, offset] = [secondsPart(cell), offsetPart(cell)];
  const hasFraction = all(`${seconds} GLOB ':${UNDER_SIXTY}[.,][0-9]*'`, `${seconds} NOT GLOB '????*[^0-9]*'`);
  const offsetForms = ["", UNDER_SIXTY, `:${UNDER_SIXTY}`].map(
    (minutes) => `${offset} GLOB '[-+]${TWO_DIGITS}${minutes}'`,
  );
  return all(
    `substr(${cell}, 11, 6) GLOB '[Tt ]${TWO_DIGITS}:${UNDER_SIXTY}'`,
    any(`${seconds} = ''`, `${seconds} GLOB ':${UNDER_SIXTY}'`, hasFraction),
    any(`${offset} IN ('', 'Z', 'z')`, all(any(...offsetForms), `substr(${offset}, 2, 2) < '24'`)),
    `${msOfDay(cell)} <= ${MS_PER_DAY}`,
  );
}

export const isDate = (cell: string): string => all(`length(${cell}) IS 10`, startsWithDate(cell));
export const isDatetime = (cell: string): string => all(startsWithDate(cell), endsWithTime(cell));
export const isDateOrDatetime = (cell: string): string =>
  all(startsWithDate(cell), any(`length(${cell}) = 10`, endsWithTime(cell)));

/** For a cell that is a date or a datetime. */
export function epochMsIn(cell: string): string {
  const epochDay = `CAST(julianday(${datePart(cell)}) - ${JULIAN_DAY_OF_1970} AS INTEGER)`;
  return `(${epochDay} * ${MS_PER_DAY} + ${msOfDay(cell)} - (${offsetMs(cell)}))`;
}

/** The midnight in UTC that begins the cell's day, as epoch milliseconds. */
export function midnightMsIn(cell: string): string {
  const days = `(${epochMsIn(cell)} + ${MS_FROM_YEAR_ZERO_TO_1970}) / ${MS_PER_DAY}`;
  return `(${days} * ${MS_PER_DAY} - ${MS_FROM_YEAR_ZERO_TO_1970})`;
}
