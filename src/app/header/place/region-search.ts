import { REGIONS, regionName } from "../../../place/regions.ts";
import { searchWords } from "./search-words.ts";

/** `DE-BY` and then `DE`, for `DE-BY-A`. */
export function regionsAround(code: string): string[] {
  const outer = code.split("-").slice(0, -1).join("-");
  return outer ? [outer, ...regionsAround(outer)] : [];
}

/** The regions one level down. */
export function regionsWithin(code: string): string[] {
  return [...REGIONS.keys()].filter((other) => regionsAround(other)[0] === code);
}

/** `Augsburg, Bavaria, Germany`. */
export function fullRegionName(code: string): string {
  return [code, ...regionsAround(code)].map(regionName).join(", ");
}

const path = (code: string): string => [code, ...regionsAround(code)].map(regionName).reverse().join("\t");
let sorted: string[] | undefined;

/** By name or code. A region is followed by those within it. */
export function searchRegions(query: string): string[] {
  sorted ??= [...REGIONS.keys()].sort((a, b) => path(a).localeCompare(path(b), "en"));
  const typed = searchWords(query.replace(/^\s*uk\s*$/i, "GB").replace(/^\s*usa\s*$/i, "US"));
  const words = typed.split(" ").slice(1);
  const rank = (code: string): number => {
    const names = [code, ...regionsAround(code)].flatMap((each) => [each, regionName(each)]).map(searchWords);
    if (names[0] === typed || names[1] === typed) return 0;
    return names.includes(typed) ? 1 : names.some((name) => name.startsWith(typed)) ? 2 : 3;
  };
  return sorted
    .filter((code) => words.every((word) => searchWords(`${fullRegionName(code)} ${code}`).includes(` ${word}`)))
    .map((code) => ({ code, rank: rank(code) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ code }) => code);
}
