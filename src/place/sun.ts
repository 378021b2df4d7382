import { getPosition, getTimes } from "suncalc";
import { spend } from "../base/budget.ts";
import { remember } from "../base/maps.ts";
import { MS_PER_DAY, MS_PER_SECOND } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";
import type { Coordinates } from "./place.ts";

/** Daylight lasts while any of the sun is seen, and civil twilight until its centre is 6° below the horizon. */
export type Light = "daylight" | "twilight";

/** One local day's light, in wall-clock milliseconds since its midnight. */
export interface LightOfDay {
  /** Where the light round solar noon starts and ends, cut to the day. Without any, both are solar noon. */
  startMs: number;
  endMs: number;
  /** All the light of the day as on, off, on, off. It may hold the end of the evening before. */
  edges: readonly number[];
}

/** Below the horizon suncalc adds this many degrees of refraction, which the two standard angles have in them already. */
const REFRACTION = 0.4839;
const ALTITUDES: Record<Light, number> = { daylight: -0.833 + REFRACTION, twilight: -6 + REFRACTION };
const STEPS_PER_DAY = 2000;
/** These keep a long-running server's cache at a few megabytes. */
const MOST_SKIES = 64;
const MOST_DAYS = 40_000;

const skies = new Map<string, Sky>();
let cachedDays = 0;

/** The sun at one place, on one zone's clock. */
export class Sky {
  private readonly coordinates: Coordinates;
  private readonly zone: Zone;
  private readonly days: Record<Light, Map<number, LightOfDay>> = { daylight: new Map(), twilight: new Map() };

  private constructor(coordinates: Coordinates, zone: Zone) {
    this.coordinates = coordinates;
    this.zone = zone;
  }

  static over({ latitude, longitude }: Coordinates, zone: Zone): Sky {
    if (skies.size > MOST_SKIES) skies.clear();
    return remember(skies, `${latitude} ${longitude} ${zone.id}`, () => new Sky({ latitude, longitude }, zone));
  }

  lightOn(epochDay: number, light: Light): LightOfDay {
    const known = this.days[light].get(epochDay);
    if (known) return known;
    if (++cachedDays > MOST_DAYS) {
      for (const { days } of [this, ...skies.values()]) for (const kept of Object.values(days)) kept.clear();
      cachedDays = 1;
    }
    const found = this.workOut(epochDay, ALTITUDES[light]);
    this.days[light].set(epochDay, found);
    spend(STEPS_PER_DAY);
    return found;
  }

  /** The solar noon that is nearest to noon on the clock, in whole seconds since 1970. */
  private noonSecond(epochDay: number): number {
    const { latitude, longitude } = this.coordinates;
    const near = new Date(this.zone.instantOf((epochDay + 0.5) * MS_PER_DAY));
    return Math.round(getTimes(near, latitude, longitude).solarNoon.getTime() / MS_PER_SECOND);
  }

  /**
   * The sun climbs from solar midnight to noon and sinks again, so each half of a day holds one crossing at most.
   * Searching those halves also finds the lone sunrise or sunset with which a polar day begins and ends.
   */
  private workOut(epochDay: number, altitude: number): LightOfDay {
    const { latitude, longitude } = this.coordinates;
    const isLit = (second: number): boolean =>
      getPosition(new Date(second * MS_PER_SECOND), latitude, longitude).altitude >= altitude;
    const [noon, halfDay] = [this.noonSecond(epochDay), MS_PER_DAY / 2 / MS_PER_SECOND];
    const [first, last] = [epochDay, epochDay + 1].map((day) => this.zone.instantOf(day * MS_PER_DAY) / MS_PER_SECOND);
    const turns = [-2, -1, 0, 1, 2].map((halves) => noon + halves * halfDay).filter((at) => at > first && at < last);
    const marks = [first, ...turns, last];
    const lit = marks.map(isLit);
    const onClock = (second: number): number => {
      const msOfDay = this.zone.wallAt(second * MS_PER_SECOND) - epochDay * MS_PER_DAY;
      return Math.min(Math.max(msOfDay, 0), MS_PER_DAY);
    };

    const crossings = marks
      .slice(1)
      .flatMap((to, index) => (lit[index] === lit[index + 1] ? [] : onClock(firstChange(marks[index], to, isLit))));
    const edges = inOrder([...(lit[0] ? [0] : []), ...crossings, ...(lit.at(-1) ? [MS_PER_DAY] : [])]);
    const noonMs = onClock(noon);
    const at = edges.findIndex((edge, index) => index % 2 === 0 && edge <= noonMs && noonMs <= edges[index + 1]);
    return at < 0 ? { startMs: noonMs, endMs: noonMs, edges } : { startMs: edges[at], endMs: edges[at + 1], edges };
  }
}

/** The first second at which a test no longer gives the answer that it gave at `from`. */
function firstChange(from: number, to: number, test: (second: number) => boolean): number {
  const before = test(from);
  let [low, high] = [from, to];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle) === before) low = middle;
    else high = middle;
  }
  return high;
}

/** A clock that goes back can put an edge before the one that it follows. The span between them is then none. */
function inOrder(edges: readonly number[]): number[] {
  const ordered: number[] = [];
  for (const edge of edges) {
    if (edge > (ordered.at(-1) ?? -1)) ordered.push(edge);
    else ordered.pop();
  }
  return ordered;
}
