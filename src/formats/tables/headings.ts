import { excerpt } from "../../base/prose.ts";
import { closest } from "../../language/suggest.ts";

export const HEADINGS = {
  name: ["name", "title", "playlist", "rulename", "playlistname"],
  rule: ["rule", "predicate", "source", "condition"],
  days: ["days", "day", "weekdays", "weekday"],
  start: ["start", "starts", "starttime", "opens", "open"],
  end: ["end", "ends", "endtime", "closes", "close"],
  from: ["from", "fromdate", "datefrom", "startdate", "validfrom", "firstday"],
  until: ["until", "untildate", "dateuntil", "todate", "dateto", "enddate", "validuntil", "validto", "to", "lastday"],
  priority: ["priority"],
  enabled: ["enabled", "isenabled"],
};
export type Heading = keyof typeof HEADINGS;

const RANGE_WORDS = /^date$|start|begin|first|from|since|^end|till?$|thru|through|expir/;

function wordOf(cell: string): string {
  return cell
    .slice(0, 40)
    .toLowerCase()
    .replace(/\(.*\)|[^a-z]/g, "");
}

export function headingOf(cell: string): Heading | undefined {
  const word = wordOf(cell);
  return (Object.keys(HEADINGS) as Heading[]).find((heading) => HEADINGS[heading].includes(word));
}

export function headingsOf(cells: readonly string[]): (Heading | undefined)[] {
  const headings = cells.map(headingOf);
  if (!headings.includes("days") || headings.includes("start") || headings.includes("end")) return headings;
  // With no other column for the times, "from" and "to" are the times.
  return headings.map((heading) => (heading === "from" ? "start" : heading === "until" ? "end" : heading));
}

export function missingFrom(headings: readonly (Heading | undefined)[]): Heading[] {
  if (headings.includes("rule")) return [];
  return (["days", "start", "end"] as const).filter((heading) => !headings.includes(heading));
}

/** A column of dates that seems meant to limit the rows, and is not read. Without it a promotion would run for ever. */
export function unreadDates([header, ...rows]: readonly string[][]): string | undefined {
  const headings = headingsOf(header);
  if (headings.includes("rule") || (headings.includes("from") && headings.includes("until"))) return undefined;
  const unread = header.find((cell, column) => {
    const heading = headings[column];
    if (heading && headings.indexOf(heading) === column) return false;
    const word = wordOf(cell);
    const isLimit = RANGE_WORDS.test(word) || closest(word, ["from", "until"]) !== undefined;
    return isLimit && rows.some((cells) => /\d[-./]\d\d?[-./]\d|[ ,]20\d\d\b/.test(cells[column]?.slice(0, 40) ?? ""));
  });
  return (
    unread &&
    `The dates under “${excerpt(unread.trim())}” are not read. Head a first day “from” and a last day “until”.`
  );
}
