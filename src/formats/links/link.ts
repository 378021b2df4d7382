import { RuleError } from "../../base/errors.ts";
import { checkJsonDepth, parseJson } from "../../base/json.ts";
import { isLargerThan, LIMITS, mebibytes } from "../../base/limits.ts";
import { excerpt } from "../../base/prose.ts";
import { isFields } from "../../evaluate/values.ts";
import { parse } from "../../language/parse.ts";
import { readCoordinates } from "../../place/place.ts";
import { type DocumentInput, readDocument, type ScheduleDocument } from "../../schedule/document.ts";
import { placeOf, withPlace } from "../../schedule/document-place.ts";
import { readIsoDate } from "../../time/iso.ts";
import { findZone } from "../../time/zone.ts";
import { pack, unpack } from "./compact-link.ts";

export interface LinkView {
  /** Any ISO date in the week to show. */
  week?: string;
  /** The id of the rule to show. */
  shown?: string;
  /** The id under which the browser that made the link keeps the schedule, so that it can tell its own links. */
  savedAs?: string;
}

export interface Link extends LinkView {
  document: ScheduleDocument;
  /** What was wrong with the link, where its rules could still be read whole. */
  problems: string[];
}

/** Chat and mail programs are known to carry this much. */
export const SAFE_LINK_LENGTH = 2000;
const LINK_VERSION = "1";
/** A document keeps fields of any name, so this one has a name that no one else would choose. */
const SAVED_AS = "daypart:id";
const MOST_PROBLEMS = 10;
const KEYS = ["rule", "tz", "week", "zero", "region", "coordinates", "d"];

/** The fragment, `#` included, that carries a whole document. */
export function toLink(document: DocumentInput, { savedAs, ...view }: LinkView = {}): string {
  return `#d=${LINK_VERSION}.${pack(JSON.stringify({ ...readDocument(document), ...view, [SAVED_AS]: savedAs }))}`;
}

export function isLink(text: string): boolean {
  return /^(?:(?:https?|file):\/\/[^\s#]*)?#(?:d|rule|tz|week|zero|region|coordinates)=/.test(text.trim());
}

/** The escapes of one character in valid UTF-8, which has no long forms, no surrogates and nothing past U+10FFFF. */
const ESCAPE =
  /(?!%c[01]|%e0%[89]|%ed%[ab]|%f0%8|%f4%[9ab])%(?:[0-7][\da-f]|[cd][\da-f]%[89ab][\da-f]|e[\da-f](?:%[89ab][\da-f]){2}|f[0-4](?:%[89ab][\da-f]){3})/gi;
/** No browser escapes a digit, a letter or a control character, so in `$TIME%30m` the sign is a remainder. */
const NEEDLESS_ESCAPE = /^(?:[\w-]|(?![\t\n\r])\p{Cc})$/u;

/** A `%` that starts no escape is the rule's own remainder sign. */
function decode(text: string, isByHand = false): string {
  return text.replace(ESCAPE, (escaped) => {
    const character = decodeURIComponent(escaped);
    return isByHand && NEEDLESS_ESCAPE.test(character) ? escaped : character;
  });
}

/**
 * By hand a `+` is a plus and a `%` may be a remainder, but `URLSearchParams` writes `+` for a space.
 * Of the readings that make a rule, the likeliest wins.
 */
function readSource(text: string): string {
  const isByHand = /[^\w%+.*!~'()-]/.test(text);
  const literal = decode(text, isByHand);
  const spaced = / |%20/.test(text) ? literal : decode(text.replaceAll("+", " "), isByHand);
  const readings = !isByHand && text.includes("%") ? [spaced, literal] : [literal, spaced];
  if (isByHand) readings.push(text, decode(text));
  const distinct = [...new Set(readings)];
  if (distinct.length === 1) return literal;
  return distinct.find((reading) => !parse(reading).errors) ?? distinct[0];
}

/** A value from a link, fit to quote. */
function quote(value: unknown): string {
  return `“${excerpt(typeof value === "string" ? value : JSON.stringify(value))}”`;
}

function readCompact(value: string): Record<string, unknown> {
  const [, version, payload = ""] = /^(\d*)\.?(.*)$/s.exec(value) ?? [];
  if (Number(version) > Number(LINK_VERSION))
    throw new RuleError(
      "newer-version",
      `This link is in format ${excerpt(version)}, from a newer Daypart. Reload the page to update.`,
    );
  // A full stop or bracket that a sentence put after the link is no part of it.
  const content = parseJson(
    unpack(version === LINK_VERSION ? payload.replace(/(?<![.,;:!?)\]>])[.,;:!?)\]>]+$/, "") : ""),
  );
  if (!isFields(content)) throw new RuleError("damaged-link", "This link does not hold a schedule.");
  checkJsonDepth(content);
  return content;
}

/** Reads a whole address or just its fragment. `timeZone` stands in where the link names none, or an unknown one. */
export function fromLink(link: string, { timeZone = "UTC" }: { timeZone?: string } = {}): Link {
  if (typeof link !== "string") throw new RuleError("invalid-argument", "Expected a link as text.");
  if (isLargerThan(link, 2 * LIMITS.inputBytes))
    throw new RuleError("too-large", `This link is larger than the limit of ${mebibytes(LIMITS.inputBytes)}.`);
  const problems: string[] = [];
  const given = new Map<string, string>();
  // Not at every `&`: a rule may hold `&&`. A link copied out of HTML has `&amp;`.
  for (const pair of link
    .slice(link.indexOf("#") + 1)
    .trim()
    .split(/(?<!&)&(?:amp;)?(?=[a-z]\w*=|$)/i)
    .filter(Boolean)) {
    const key = pair.split("=", 1)[0];
    if (KEYS.includes(key) && !given.has(key)) given.set(key, pair.slice(key.length + 1));
    else if (problems.length < MOST_PROBLEMS)
      problems.push(
        `The link's “${excerpt(key)}” was left out. A link takes rule, tz, week, zero, region and coordinates, once each.`,
      );
  }
  const [compact, rule] = [given.get("d"), given.get("rule")];
  if (compact === undefined && rule === undefined)
    throw new RuleError("damaged-link", "This link holds no rule. Expected #rule=… or #d=… at its end.");

  const {
    week: packedWeek,
    shown,
    [SAVED_AS]: savedAs,
    ...content
  } = compact === undefined
    ? ({ name: "Shared rule", rules: [{ source: readSource(rule ?? "") }] } as Record<string, unknown>)
    : readCompact(compact);
  const option = (key: string, packed: unknown): unknown => (given.has(key) ? decode(given.get(key) ?? "") : packed);
  let zone = option("tz", content.timeZone) ?? (compact === undefined ? timeZone : "UTC");
  if (!findZone(zone as string)) {
    problems.push(`The link's time zone, ${quote(zone)}, is unknown. Times are shown in ${timeZone} instead.`);
    zone = timeZone;
  }
  let week = option("week", packedWeek);
  if (week !== undefined && (typeof week !== "string" || readIsoDate(week) === undefined)) {
    problems.push(`The link's week, ${quote(week)}, is not a date such as 2026-03-23. This week is shown instead.`);
    week = undefined;
  }
  const zero = option("zero", content.weekdayZero);
  const weekdayZero = typeof zero === "string" ? zero.toLowerCase() : zero;
  if (weekdayZero !== undefined && weekdayZero !== "sunday" && weekdayZero !== "monday") {
    throw new RuleError(
      "damaged-link",
      `The link's zero is ${quote(zero)}. Expected sunday or monday: without it, its weekday numbers cannot be read.`,
    );
  }
  const read = readDocument({ ...content, timeZone: zone, weekdayZero });
  const [region, degrees] = ["region", "coordinates"].map((key) => option(key, undefined) as string | undefined);
  const coordinates = degrees === undefined ? undefined : readCoordinates(degrees);
  if (degrees !== undefined && !coordinates)
    problems.push(
      `The link's coordinates, ${quote(degrees)}, are not a latitude and a longitude such as 48.14,11.58, and were left out.`,
    );
  const document =
    region || coordinates
      ? withPlace(read, { ...placeOf(read), name: undefined, ...(region && { region }), ...coordinates })
      : read;
  return {
    document,
    week: week as string | undefined,
    shown: typeof shown === "string" ? shown : undefined,
    ...(typeof savedAs === "string" && { savedAs }),
    problems,
  };
}
