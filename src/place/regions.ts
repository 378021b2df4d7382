import { distance } from "fastest-levenshtein";
import { RuleError } from "../base/errors.ts";
import { excerpt, listText } from "../base/prose.ts";
import names from "./region-names.json" with { type: "json" };

/** Each region whose holidays are known, with its English name. A test keeps the list in step with the data. */
export const REGIONS: ReadonlyMap<string, string> = new Map(Object.entries(names));

const MOST_OFFERED = 4;
const NICKNAMES = new Map(Object.entries({ UK: "GB", USA: "US", UAE: "AE", EL: "GR", BAYERN: "DE-BY" }));
const TAKES_ARTICLE =
  /^(United|Republic|Canton|Federa|District|Democratic|Netherlands|Philippines|Bahamas|Gambia|Comoros|Seychelles|Isle)|(Islands|Republic|Territory|Territories|Country|Community|Netherlands)$/;

export function regionName(code: string): string {
  return REGIONS.get(code) ?? code;
}

/** `in Bavaria`, or `in the Netherlands`. */
export function inRegionText(code: string): string {
  const name = regionName(code);
  return `in ${TAKES_ARTICLE.test(name) ? "the " : ""}${name}`;
}

function nearestRegions(given: string): string[] {
  const typed = given.slice(0, 60).trim().toUpperCase();
  const [first, ...parts] = typed.split(/[-_. /]+/);
  const country = NICKNAMES.get(first) ?? first;
  const respelt = [country, ...parts].join("-");
  if (REGIONS.has(respelt)) return [respelt];
  const isInCountry = parts.length > 0 && REGIONS.has(country);
  const codes = [...REGIONS.keys()].filter((code) => !isInCountry || code.startsWith(`${country}-`));
  // A state's first letter is the one least likely to be wrong.
  const apart = (code: string): number =>
    Math.min(
      distance(respelt, code) - (isInCountry && code.startsWith(respelt.slice(0, 4)) ? 0.5 : 0),
      distance(isInCountry ? parts.join(" ") : typed, regionName(code).toUpperCase()),
      distance(typed, code.slice(3)) * 2,
    );
  const ranked = codes.map((code) => ({ code, apart: apart(code) })).sort((a, b) => a.apart - b.apart);
  const best = ranked.filter((each) => each.apart === ranked[0].apart).map(({ code }) => code);
  // A part of a country that is not listed has the country's holidays.
  return isInCountry ? [...best.slice(0, MOST_OFFERED - 1), country] : best.slice(0, MOST_OFFERED);
}

/** The refusal of a region, unless it is known. */
export function unknownRegion(region: string | undefined): RuleError | undefined {
  if (region === undefined || REGIONS.has(region.toUpperCase())) return undefined;
  const offered = nearestRegions(region).map((code) => `${code} (${regionName(code)})`);
  return new RuleError(
    "unknown-region",
    `No public holidays are known for the region “${excerpt(region)}”. The nearest known ${offered.length > 1 ? "ones are" : "one is"} ${listText(offered)}.`,
  );
}
