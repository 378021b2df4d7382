import { searchWords, spellingsOf } from "./search-words.ts";
import type { Town } from "./towns.ts";

export interface TownMatch {
  town: Town;
  /** The one of its names that was typed. */
  name: string;
  /** Whether that name was typed to its end. */
  isExact: boolean;
}

const MOST_MATCHES = 30;

/** One letter fits too many towns to help, and an offset is no town. */
export function couldBeTown(query: string): boolean {
  return /\p{L}.*\p{L}/u.test(query) && !/^\s*(utc|gmt)\s*([+−-]|$)/i.test(query);
}

/** Best first. */
const FITS = [
  (spelling: string, words: string) => spelling === words,
  (spelling: string, words: string) => spelling.startsWith(words),
  (spelling: string, words: string) => spelling.includes(words),
];

function matches(towns: readonly Town[], words: string, within: string[]): TownMatch[] {
  const named = towns.filter(({ spellings }) => spellings.some((spelling) => spelling.includes(words)));
  const inArea = (end: string): Town[] =>
    named.filter(({ area }) => within.every((word) => `${area.words} `.includes(` ${word}${end}`)));
  // Whole words first, so that MI is Michigan before it is Missouri.
  const placed = [...new Set([...inArea(" "), ...inArea("")])];
  const found = new Map<Town, TownMatch>();
  for (const fits of FITS) {
    const hasFit = (spellings: string[]): boolean => spellings.some((spelling) => fits(spelling, words));
    for (const town of placed) {
      if (found.size === MOST_MATCHES) break;
      if (found.has(town) || !hasFit(town.spellings)) continue;
      const name = town.names.find((each) => hasFit(spellingsOf(each))) ?? town.names[0];
      found.set(town, { town, name, isExact: fits === FITS[0] });
    }
  }
  return [...found.values()];
}

/** By the start of any word of a name. A state or a country may follow, with or without a comma. */
export function searchTowns(towns: readonly Town[], query: string): TownMatch[] {
  if (!couldBeTown(query)) return [];
  const [name, ...rest] = query.slice(0, 100).split(",");
  const words = searchWords(name).split(" ").slice(1);
  const within = searchWords(rest.join(" ")).split(" ").slice(1);
  for (let length = words.length; length > 0; length--) {
    const found = matches(towns, ` ${words.slice(0, length).join(" ")}`, [...words.slice(length), ...within]);
    // Words are only taken for a state once the name before them is complete.
    const kept = length === words.length ? found : found.filter(({ isExact }) => isExact);
    if (kept.length > 0) return kept;
  }
  return [];
}
