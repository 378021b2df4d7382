import type ICAL from "ical.js";
import { remember } from "../../base/maps.ts";
import { civilDateOf, type DayRange, epochDayOf, startOfWeek } from "../../time/calendar.ts";
import { dayOf, floorMod, MS_PER_DAY } from "../../time/units.ts";
import type { Allowance } from "./allowance.ts";
import { clockTest, dayTest, PERIOD_MS, pickedPlaces, timesInPeriod } from "./recurrence.ts";

/** Even in seconds this reaches past the year 9999, and sums with it stay exact. */
const LONGEST_INTERVAL = 1e12;

/** The starts of one period, or of one day's short periods, in order. They can be counted without being made. */
interface Batch {
  count: number;
  wallMsAt(index: number): number;
}

/** Years, months, weeks or days, numbered from the one in which a series begins. */
interface Periods {
  numberOf(epochDay: number): number;
  firstDayOf(number: number): number;
}

function periodsOf({ freq, wkst }: ICAL.Recur, firstDay: number): Periods {
  if (freq !== "YEARLY" && freq !== "MONTHLY") {
    const [origin, days] = freq === "WEEKLY" ? [startOfWeek(firstDay, wkst - 1), 7] : [firstDay, 1];
    return { numberOf: (day) => Math.floor((day - origin) / days), firstDayOf: (number) => origin + number * days };
  }
  const months = freq === "YEARLY" ? 12 : 1;
  const sinceYearZero = (epochDay: number): number => {
    const { year, month } = civilDateOf(epochDay);
    return Math.floor((year * 12 + month - 1) / months);
  };
  const origin = sinceYearZero(firstDay);
  return {
    numberOf: (day) => sinceYearZero(day) - origin,
    firstDayOf: (number) => {
      const month = (origin + number) * months;
      return epochDayOf(Math.floor(month / 12), (month % 12) + 1, 1);
    },
  };
}

function countBefore({ count, wallMsAt }: Batch, wallMs: number): number {
  if (count === 0 || wallMsAt(count - 1) < wallMs) return count;
  if (wallMsAt(0) >= wallMs) return 0;
  let [low, high] = [0, count];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (wallMsAt(middle) < wallMs) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The wall-clock starts of one recurrence. The caller applies UNTIL, since only it knows the zone. */
export class Series {
  readonly #rule: ICAL.Recur;
  readonly #firstMs: number;
  readonly #allowance: Allowance;
  readonly #interval: number;
  readonly #fitsDay: (epochDay: number) => boolean;
  readonly #timesInPeriod: number[];
  /** For periods shorter than a day: a day's starts, by the number of its first period that the interval lands on. */
  readonly #timesByPhase = new Map<number, number[]>();

  constructor(rule: ICAL.Recur, firstMs: number, allowance: Allowance) {
    this.#rule = rule;
    this.#firstMs = firstMs;
    this.#allowance = allowance;
    this.#interval = Math.min(rule.interval, LONGEST_INTERVAL);
    this.#fitsDay = dayTest(rule, dayOf(firstMs));
    this.#timesInPeriod = timesInPeriod(rule, firstMs);
    allowance.look(this.#timesInPeriod.length);
  }

  /**
   * The starts from one wall time to another, both included, up to `most` of them. It goes straight to the first.
   * Only COUNT needs what came before, and that is counted a day or a period at a time.
   */
  between(fromWallMs: number, lastWallMs: number, most: number): number[] {
    const count = this.#rule.count ?? 0;
    let left = count > 0 ? count : Infinity;
    const earliestMs = Math.max(fromWallMs, this.#firstMs);
    // A 60th second, which RFC 5545 allows, can fall on the day after its own.
    const fromDay = dayOf(count > 0 ? this.#firstMs : Math.max(earliestMs - 1, this.#firstMs));
    const days = { fromDay, toDay: dayOf(lastWallMs) + 1 };
    const starts: number[] = [];
    for (const batch of PERIOD_MS[this.#rule.freq] < MS_PER_DAY ? this.#eachDay(days) : this.#eachPeriod(days)) {
      const first = countBefore(batch, this.#firstMs);
      const end = Math.min(first + left, countBefore(batch, lastWallMs + 1));
      for (let index = countBefore(batch, earliestMs); index < end && starts.length < most; index++)
        starts.push(batch.wallMsAt(index));
      left -= batch.count - first;
      if (left <= 0 || starts.length === most) break;
    }
    this.#allowance.look(starts.length);
    return starts;
  }

  *#eachPeriod({ fromDay, toDay }: DayRange): Generator<Batch> {
    const { numberOf, firstDayOf } = periodsOf(this.#rule, dayOf(this.#firstMs));
    const [interval, times, positions] = [this.#interval, this.#timesInPeriod, this.#rule.parts.BYSETPOS];
    for (
      let number = Math.ceil(numberOf(fromDay) / interval) * interval;
      firstDayOf(number) < toDay;
      number += interval
    ) {
      const [firstDay, endDay] = [firstDayOf(number), firstDayOf(number + 1)];
      this.#allowance.look(endDay - firstDay + (positions?.length ?? 0));
      const days: number[] = [];
      for (let day = firstDay; day < endDay; day++) if (this.#fitsDay(day)) days.push(day);
      const count = days.length * times.length;
      const wallMsAt = (index: number): number =>
        days[Math.floor(index / times.length)] * MS_PER_DAY + times[index % times.length];
      const picked = positions && pickedPlaces(positions, count);
      yield picked ? { count: picked.length, wallMsAt: (index) => wallMsAt(picked[index]) } : { count, wallMsAt };
    }
  }

  *#eachDay({ fromDay, toDay }: DayRange): Generator<Batch> {
    const periodMs = PERIOD_MS[this.#rule.freq];
    const [firstPeriod, periodsPerDay] = [Math.floor(this.#firstMs / periodMs), MS_PER_DAY / periodMs];
    const fitsClock = clockTest(this.#rule);
    const [all, positions] = [this.#timesInPeriod, this.#rule.parts.BYSETPOS];
    const picked = positions ? pickedPlaces(positions, all.length).map((place) => all[place]) : all;
    const timesFrom = (phase: number): number[] => {
      const times: number[] = [];
      for (let period = phase; period < periodsPerDay; period += this.#interval)
        if (fitsClock(period * periodMs)) for (const ms of picked) times.push(period * periodMs + ms);
      this.#allowance.look(periodsPerDay / this.#interval + times.length);
      return times;
    };
    for (let day = fromDay; day < toDay; day++) {
      this.#allowance.look(1);
      const phase = floorMod(firstPeriod - day * periodsPerDay, this.#interval);
      if (phase >= periodsPerDay || !this.#fitsDay(day)) continue;
      const times = remember(this.#timesByPhase, phase, () => timesFrom(phase));
      yield { count: times.length, wallMsAt: (index) => day * MS_PER_DAY + times[index] };
    }
  }
}
