import { formatInTimeZone } from "date-fns-tz/formatInTimeZone";
import { findZone } from "./zone.ts";

export interface ZoneOption {
  name: string;
  offset: string;
  /** Lower case, without accents or punctuation. */
  words: string;
  /** Whether the search named this very zone, by its name, its city or a nickname. */
  isExact?: boolean;
}

/** Valid names that `Intl.supportedValuesOf` leaves out in one browser or another: renamed cities, and old forms. */
const OTHER_NAMES =
  `UTC GMT Asia/Kolkata Asia/Calcutta Europe/Kyiv Europe/Kiev Asia/Ho_Chi_Minh Asia/Saigon Asia/Kathmandu
  Asia/Katmandu Asia/Yangon Asia/Rangoon America/Nuuk America/Godthab Atlantic/Faroe Atlantic/Faeroe Africa/Asmara
  Pacific/Chuuk Pacific/Pohnpei Pacific/Kanton America/Argentina/Buenos_Aires America/Indiana/Indianapolis
  America/Kentucky/Louisville America/Montreal Australia/Canberra Asia/Tel_Aviv US/Eastern US/Central US/Mountain
  US/Pacific US/Alaska US/Arizona US/Hawaii`.split(/\s+/);

/** Large cities that have no zone of their own name. */
const CITIES: Record<string, string> = {
  "America/New_York": "Boston Washington Miami Atlanta Philadelphia",
  "America/Chicago": "Houston Dallas Austin",
  "America/Los_Angeles": "San Francisco Seattle San Diego Las Vegas",
  "America/Sao_Paulo": "Rio de Janeiro Brasilia",
  "America/Toronto": "Ottawa",
  "Europe/London": "Manchester Edinburgh Birmingham",
  "Europe/Berlin": "Munich Hamburg Frankfurt Cologne",
  "Europe/Madrid": "Barcelona",
  "Europe/Rome": "Milan",
  "Europe/Zurich": "Geneva",
  "Africa/Johannesburg": "Cape Town",
  "Asia/Dubai": "Abu Dhabi",
  "Asia/Kolkata": "Mumbai New Delhi Bengaluru Bangalore Chennai India",
  "Asia/Shanghai": "Beijing Shenzhen China",
  "Asia/Tokyo": "Osaka Japan",
  "Pacific/Auckland": "Wellington",
};

/** What people type that is no part of a zone's name, or part of too many. The zone comes first for exactly these. */
const NICKNAMES: Record<string, string> = {
  "America/New_York": "est edt et eastern",
  "America/Chicago": "cst cdt ct central",
  "America/Denver": "mst mdt mt mountain",
  "America/Los_Angeles": "pst pdt pt pacific",
  "Europe/London": "uk gb bst england britain",
  "Europe/Berlin": "cet cest",
  "Europe/Athens": "eet eest",
  "Asia/Dubai": "uae",
  "Asia/Kolkata": "ist india",
  "Asia/Tokyo": "jst",
  "Australia/Sydney": "aest aedt",
};

/** Each zone's country, where the browser knows. */
function countriesByZone(): Map<string, string> {
  const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const countries = new Map<string, string>();
  for (const region of letters.flatMap((first) => letters.map((second) => first + second))) {
    const name = names.of(region);
    if (!name) continue;
    const locale: Intl.Locale & { getTimeZones?: () => string[] } = new Intl.Locale("en", { region });
    for (const zone of locale.getTimeZones?.() ?? []) countries.set(zone, name);
  }
  return countries;
}

function plain(text: string): string {
  return text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[_/\s]+/g, " ")
    .toLowerCase()
    .trim();
}

function optionFor(name: string, country = ""): ZoneOption {
  return {
    name,
    // A `Zone` would look up months of offsets to give this one.
    offset: formatInTimeZone(Date.now(), name, "xxx"),
    words: ` ${plain(`${name} ${CITIES[name] ?? ""} ${country}`)}`,
  };
}

function allOptions(): ZoneOption[] {
  const countries = countriesByZone();
  return [...new Set([...OTHER_NAMES, ...Intl.supportedValuesOf("timeZone")])]
    .filter((name) => !OTHER_NAMES.includes(name) || findZone(name))
    .sort()
    .map((name) => optionFor(name, countries.get(name)));
}

let all: ZoneOption[] | undefined;

/** By city, country, zone name, or offset such as `+5:30` or `UTC-3`. Any valid name is offered, listed or not. */
export function searchZones(query: string): ZoneOption[] {
  all ??= allOptions();
  const offset = /^(?:utc|gmt)? ?([+−-]) ?(\d\d?)(?::?(\d\d?)?)$/.exec(plain(query));
  if (offset) {
    const wanted = `${offset[1] === "+" ? "+" : "-"}${offset[2].padStart(2, "0")}:${offset[3] ?? ""}`;
    return all.filter((option) => option.offset.startsWith(wanted)).sort((a, b) => a.offset.localeCompare(b.offset));
  }
  const words = plain(query);
  const isNicknamed = ({ name }: ZoneOption): boolean => NICKNAMES[name]?.split(" ").includes(words);
  const rank = (option: ZoneOption): number => {
    const name = plain(option.name);
    if (name === words || plain(option.name.split("/").at(-1) ?? "") === words || isNicknamed(option)) return 0;
    // Mexico City before the other cities of Mexico.
    return ` ${name}`.includes(` ${words}`) ? 1 : option.words.includes(` ${words}`) ? 2 : 3;
  };
  const found = all
    .filter((option) => isNicknamed(option) || option.words.includes(words))
    .sort((a, b) => rank(a) - rank(b))
    .map((option) => ({ ...option, isExact: rank(option) === 0 }));
  const typed = found.length === 0 && findZone(query.trim());
  return typed ? [optionFor(typed.name)] : found;
}
