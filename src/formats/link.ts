import { isFields } from "../evaluate/values.ts";
import { excerpt, RuleError } from "../language/diagnostic.ts";
import { isLargerThan, LIMITS, mebibytes } from "../language/limits.ts";
import { parse } from "../language/parse.ts";
import { readIsoDate } from "../time/iso.ts";
import { findZone } from "../time/zone.ts";
import { pack, unpack } from "./compact-link.ts";
import { type DocumentInput, parseJson, readDocument, type ScheduleDocument } from "./document.ts";

export interface LinkView {
  /** Any ISO date in the week to show. */
  week?: string;
  /** The id of the rule to show. */
  shown?: string;
}

export interface Link extends LinkView {
  document: ScheduleDocument;
  /** What was wrong with the link, where its rules could still be read whole. */
  problems: string[];
}

/** Chat and mail programs are known to carry this much. */
export const SAFE_LINK_LENGTH = 2000;
const LINK_VERSION = "1";
const KEYS = ["rule", "tz", "week", "zero", "d"];

/** The fragment, `#` included, that carries a whole document. */
export function toLink(document: DocumentInput, view: LinkView = {}): string {
  return `#d=${LINK_VERSION}.${pack(JSON.stringify({ ...readDocument(document), ...view }))}`;
}

/** The fragment that people can read and write by hand. It has room for one rule and no data. */
export function toPlainLink(
  { rules, timeZone, weekdayZero }: ScheduleDocument,
  { week, shown }: LinkView = {},
): string {
  const { source } = rules.find(({ id }) => id === shown) ?? rules[0];
  // Chat programs cut brackets and full stops off the end of a link, so those are escaped too.
  const escaped = encodeURIComponent(source.replace(/\p{Cs}/gu, "\ufffd")).replace(
    /[!'()*.~]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `#rule=${escaped}&tz=${timeZone.replace("+", "%2B")}${week ? `&week=${week}` : ""}${weekdayZero === "monday" ? "&zero=monday" : ""}`;
}

export function isLink(text: string): boolean {
  return /^(?:(?:https?|file):\/\/[^\s#]*)?#(?:d|rule|tz|week|zero)=/.test(text.trim());
}

/** A `%` that starts no escape is the rule's own remainder sign. */
function decode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** By hand a `+` is a plus, but `URLSearchParams` writes one for a space. Only one reading makes a rule. */
function readSource(text: string): string {
  const literal = decode(text);
  const mayBeSpaces = text.includes("+") && !/ |%20/.test(text);
  const isEncodedForm = /%2B|%24|%2F%2F|%27/i.test(text);
  return mayBeSpaces && (isEncodedForm || parse(literal).errors) ? decode(text.replaceAll("+", " ")) : literal;
}

function readCompact(value: string): Record<string, unknown> {
  const [, version, payload = ""] = /^(\d*)\.?(.*)$/s.exec(value) ?? [];
  if (Number(version) > Number(LINK_VERSION))
    throw new RuleError(
      "newer-version",
      `This link is in format ${excerpt(version)}, from a newer Daypart. Reload the page to update.`,
    );
  // A full stop or bracket that a sentence put after the link is no part of it.
  const content = parseJson(unpack(version === LINK_VERSION ? payload.replace(/[.,;:!?)\]>]+$/, "") : ""));
  if (!isFields(content)) throw new RuleError("damaged-link", "This link does not hold a schedule.");
  return content;
}

/** Reads a whole address or just its fragment. `timeZone` stands in where the link names none, or an unknown one. */
export function fromLink(link: string, { timeZone = "UTC" }: { timeZone?: string } = {}): Link {
  if (isLargerThan(link, 2 * LIMITS.inputBytes))
    throw new RuleError("too-large", `This link is larger than the limit of ${mebibytes(LIMITS.inputBytes)}.`);
  const problems: string[] = [];
  const given = new Map<string, string>();
  // Not at every `&`: a rule may hold `&&`.
  for (const pair of link
    .slice(link.indexOf("#") + 1)
    .trim()
    .split(/(?<!&)&(?=[a-z]+=|$)/i)
    .filter(Boolean)) {
    const key = pair.split("=", 1)[0];
    if (KEYS.includes(key) && !given.has(key)) given.set(key, pair.slice(key.length + 1));
    else problems.push(`The link's “${excerpt(key)}” was left out. A link takes rule, tz, week and zero, once each.`);
  }
  const [compact, rule] = [given.get("d"), given.get("rule")];
  if (compact === undefined && rule === undefined)
    throw new RuleError("damaged-link", "This link holds no rule. Expected #rule=… or #d=… at its end.");

  const {
    week: packedWeek,
    shown,
    ...content
  } = compact === undefined
    ? ({ name: "Shared rule", rules: [{ source: readSource(rule ?? "") }] } as Record<string, unknown>)
    : readCompact(compact);
  const option = (key: string, packed: unknown): unknown => (given.has(key) ? decode(given.get(key) ?? "") : packed);
  let zone = option("tz", content.timeZone) ?? (compact === undefined ? timeZone : "UTC");
  if (!findZone(zone as string)) {
    problems.push(
      `The link's time zone, “${excerpt(String(zone))}”, is unknown. Times are shown in ${timeZone} instead.`,
    );
    zone = timeZone;
  }
  let week = option("week", packedWeek);
  if (week !== undefined && (typeof week !== "string" || readIsoDate(week) === undefined)) {
    problems.push(
      `The link's week, “${excerpt(String(week))}”, is not a date such as 2026-03-23. This week is shown instead.`,
    );
    week = undefined;
  }
  const zero = option("zero", content.weekdayZero);
  const weekdayZero = typeof zero === "string" ? zero.toLowerCase() : zero;
  if (weekdayZero !== undefined && weekdayZero !== "sunday" && weekdayZero !== "monday") {
    throw new RuleError(
      "damaged-link",
      `The link's zero is “${excerpt(String(zero))}”. Expected sunday or monday: without it, its weekday numbers cannot be read.`,
    );
  }
  const document = readDocument({ ...content, timeZone: zone, weekdayZero });
  return { document, week: week as string | undefined, shown: typeof shown === "string" ? shown : undefined, problems };
}
