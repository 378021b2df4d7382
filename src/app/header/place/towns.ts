import { REGIONS } from "../../../place/regions.ts";
import { searchWords, spellingsOf } from "./search-words.ts";

/** What neighbouring towns share. */
export interface Area {
  /** Such as `Illinois, United States`. */
  name: string;
  /** None where the country's holidays are not known. */
  region?: string;
  zone: string;
  /** What a search can be narrowed by. */
  words: string;
}

export interface Town {
  /** The usual name, and then others. */
  names: string[];
  /** Each way of typing each name. */
  spellings: string[];
  area: Area;
  latitude: number;
  longitude: number;
}

const TOWNS_AT_ONCE = 2000;
const COUNTRY_NICKNAMES: Record<string, string> = { GB: "UK Great Britain", US: "USA", AE: "UAE" };

function readArea(line: string, countries: Intl.DisplayNames): Area {
  const [country, state, region, zone] = line.split("\t");
  const countryName = REGIONS.get(country) ?? countries.of(country);
  const regionName = region.includes("-") ? REGIONS.get(region) : "";
  return {
    name: [regionName || state, countryName].filter(Boolean).join(", "),
    region: region || undefined,
    zone,
    words: searchWords([state, regionName, countryName, country, region, COUNTRY_NICKNAMES[country]].join(" ")),
  };
}

function readTown(line: string, areas: Area[]): Town {
  const [name, area, latitude, longitude, ...others] = line.split("\t");
  const names = [name, ...others];
  return {
    names,
    spellings: names.flatMap(spellingsOf),
    area: areas[Number(area)],
    latitude: Number(latitude),
    longitude: Number(longitude),
  };
}

/** The first line of the file says how many lines it has, which shows how much has arrived. */
export function shareArrived(text: string): number {
  return (text.split("\n").length - 1) / Number.parseInt(text, 10) || 0;
}

/**
 * After the count and the credit come the areas (country, state, holiday region, zone), an empty line, and the towns
 * (name, number of its area, latitude, longitude, other names), largest first. Tabs part the fields.
 */
export async function readTowns(text: string): Promise<Town[]> {
  if (shareArrived(text) !== 1) throw new Error("The list of towns is not whole.");
  const lines = text.trimEnd().split(/\r?\n/);
  const gap = lines.indexOf("");
  const countries = new Intl.DisplayNames("en", { type: "region" });
  const areas = lines.slice(2, gap).map((line) => readArea(line, countries));
  const towns: Town[] = [];
  for (const line of lines.slice(gap + 1)) {
    towns.push(readTown(line, areas));
    // Someone is typing meanwhile.
    if (towns.length % TOWNS_AT_ONCE === 0) await new Promise((resolve) => setTimeout(resolve));
  }
  return towns;
}
