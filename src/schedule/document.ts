import * as v from "valibot";
import { RuleError } from "../base/errors.ts";
import { checkedFile, checkedJson, checkRuleCount } from "../base/file-size.ts";
import { checkJsonDepth } from "../base/json.ts";
import { isLargerThan, LIMITS } from "../base/limits.ts";
import { excerpt } from "../base/prose.ts";
import type { Environment } from "../evaluate/environment.ts";
import { environmentOf } from "../evaluate/environment.ts";
import type { Json } from "../evaluate/values.ts";
import type { Place } from "../place/place.ts";
import type { WeekdayZero } from "../time/calendar.ts";
import { findZone } from "../time/zone.ts";
import { portableZoneName } from "../time/zone-aliases.ts";
import { placeOf, withPlaceSettled } from "./document-place.ts";

const NEWEST_VERSION = 2;

/** Dark enough to carry white text, and far enough apart to tell from each other. */
export const RULE_COLORS = ["#0f766e", "#c2410c", "#4f46e5", "#a21caf", "#0369a1", "#4d7c0f", "#be123c", "#a16207"];

export interface ScheduleRule {
  id: string;
  name: string;
  /** `#rrggbb` */
  color: string;
  source: string;
  /** Of the enabled rules that are true, those with the highest priority show. */
  priority: number;
  enabled: boolean;
  /** An import's fields that Daypart does not use, kept for export. */
  extra: Record<string, Json>;
}

/** The one format of links, browser storage and exported files. Fields that it does not name are kept. */
export interface ScheduleDocument {
  /** 2 where there is a place, so that an older Daypart refuses the document and does not draw it wrongly. Else 1. */
  version: 1 | 2;
  name: string;
  timeZone: string;
  weekdayZero: WeekdayZero;
  /** It counts in version 2 alone. In version 1 a field of this name is someone else's, and may be anything. */
  place?: Place;
  data: Json;
  /** The Data tab's text while it is not valid JSON. */
  dataDraft?: string;
  rules: ScheduleRule[];
}

export type RuleInput = Partial<ScheduleRule> & { source: string };
export type DocumentInput = Partial<Omit<ScheduleDocument, "rules">> & { rules: RuleInput[] };

const text = v.string("text");
const ruleSchema = v.looseObject(
  {
    id: v.optional(v.union([text, v.pipe(v.number(), v.transform(String))], "text")),
    name: v.optional(text),
    color: v.optional(v.pipe(text, v.regex(/^#([\da-f]{3}){1,2}$/i, "a colour such as #0f766e"))),
    source: text,
    priority: v.optional(v.pipe(v.number("a number"), v.finite("a number")), 0),
    enabled: v.optional(v.boolean("true or false"), true),
    extra: v.optional(
      v.custom<Record<string, unknown>>(
        (extra) => typeof extra === "object" && extra !== null && !Array.isArray(extra),
        "an object",
      ),
      () => ({}),
    ),
  },
  "a rule with a source",
);
const documentSchema = v.looseObject(
  {
    version: v.optional(v.picklist([1, 2], "1 or 2"), 1),
    name: v.optional(text, "Untitled schedule"),
    timeZone: v.optional(
      v.pipe(
        text,
        v.check((name) => findZone(name) !== undefined, "a known time zone, such as Europe/Berlin"),
        v.transform(portableZoneName),
      ),
      "UTC",
    ),
    weekdayZero: v.optional(v.picklist(["sunday", "monday"], '"sunday" or "monday"'), "sunday"),
    data: v.optional(v.unknown(), () => ({})),
    dataDraft: v.optional(text),
    rules: v.array(ruleSchema, "a list of rules"),
  },
  "a schedule with a list of rules",
);

/** The one door through which every document comes: checks it by its stated version, and fills in defaults. */
export function readDocument(input: unknown): ScheduleDocument {
  const version = typeof input === "object" && input !== null && "version" in input ? input.version : undefined;
  if (typeof version === "number" && version > NEWEST_VERSION) {
    throw new RuleError(
      "newer-version",
      `This schedule is in format ${version}, from a newer Daypart. This one reads up to format ${NEWEST_VERSION}.`,
    );
  }
  checkJsonDepth(input);
  const result = v.safeParse(documentSchema, input, { abortEarly: true });
  if (!result.success) {
    const [issue] = result.issues;
    const found = issue.input === undefined ? "is missing" : `is ${excerpt(JSON.stringify(issue.input))}`;
    throw new RuleError(
      "invalid-document",
      `${v.getDotPath(issue) ?? "The content"} ${found}. Expected ${issue.message}.`,
    );
  }
  const { rules, ...rest } = result.output;
  const reserved = new Set(rules.flatMap(({ id }) => id ?? []));
  const used = new Set<string>();
  let nextNumber = reserved.size + 1;
  const newId = (): string => {
    while (reserved.has(`rule-${nextNumber}`)) nextNumber++;
    return `rule-${nextNumber++}`;
  };
  const document: ScheduleDocument = {
    ...rest,
    data: rest.data as Json,
    rules: rules.map((rule, index) => {
      const id = rule.id !== undefined && !used.has(rule.id) ? rule.id : newId();
      used.add(id);
      const color = rule.color?.replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3") ?? RULE_COLORS[index % RULE_COLORS.length];
      return { ...rule, extra: rule.extra as Record<string, Json>, id, name: rule.name ?? `Rule ${index + 1}`, color };
    }),
  };
  return withPlaceSettled(document, version !== undefined);
}

export function exportDocument(document: DocumentInput): string {
  const checked = readDocument(document);
  checkRuleCount(checked.rules.length);
  const compact = checkedFile(checkedJson(JSON.stringify(checked)), "Export fewer rules at once, or less data.");
  // Indentation can make deep data hundreds of times larger, and the file must open again.
  if (compact.length > LIMITS.inputBytes / 20) return compact;
  const indented = `${JSON.stringify(checked, null, 2)}\n`;
  return isLargerThan(indented, LIMITS.inputBytes) ? compact : indented;
}

/** What a document's rules mean depends on this, and on nothing else in it. */
export function documentEnvironment(document: ScheduleDocument): Environment {
  const { weekdayZero, data, timeZone } = document;
  // Only a program can give these two, and a stored field of either name is someone else's.
  const { functions, blankValues } = environmentOf();
  return { weekdayZero, functions, blankValues, place: placeOf(document), data, timeZone };
}
