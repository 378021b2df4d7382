const [SUN, THU, FRI, SAT] = [0, 4, 5, 6];

/** Written out, since runtimes differ in what `Intl` says of weekends, and a link must mean the same in all. */
const UNUSUAL: [weekend: number[], regions: string][] = [
  [[FRI, SAT], "BD BH DJ DZ EG IL LY SA SD MY-02 MY-03 MY-11"],
  [[THU, FRI], "SO"],
  [[FRI, SUN], "BN"],
  [[FRI], "IR"],
  [[SUN], "IN UG"],
];
const WEEKENDS = new Map(UNUSUAL.flatMap(([weekend, regions]) => regions.split(" ").map((code) => [code, weekend])));
const USUAL = [SAT, SUN];

/** The weekdays on which a region does not work, with Sunday as 0. */
export function weekendOf(region: string): readonly number[] {
  return WEEKENDS.get(region) ?? WEEKENDS.get(region.slice(0, 2)) ?? USUAL;
}
