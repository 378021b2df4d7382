// These check the requests, type the answers, and make the OpenAPI document. A check's message says what is expected.
import * as v from "valibot";
import { END_INSTANT_MS, FIRST_INSTANT_MS } from "../time/calendar.ts";

function described<Schema extends v.GenericSchema>(schema: Schema, description: string) {
  return v.pipe(schema, v.description(description));
}

const AN_INSTANT = "milliseconds since 1970 or a time such as 2026-03-23T09:00:00Z, in the years 1 to 9999";

function instant(description: string) {
  const epochMs = v.pipe(v.number(), v.minValue(FIRST_INSTANT_MS, AN_INSTANT), v.maxValue(END_INSTANT_MS, AN_INSTANT));
  return described(
    v.union([epochMs, v.string()], AN_INSTANT),
    `${description} Milliseconds since 1970, or an ISO 8601 date and time, which without an offset is in \`timezone\`.`,
  );
}

function dialect(fallback: "portable" | "full") {
  const choice = v.picklist(["portable", "full"], '"portable" or "full"');
  return v.optional(described(choice, "`portable` is exactly what a device accepts."), fallback);
}

function degrees(most: number, description: string) {
  return v.optional(described(v.pipe(v.number(), v.minValue(-most), v.maxValue(most)), description));
}

/** `readBody` checks a place first, as the library does, so this needs no messages. */
const place = v.strictObject({
  name: v.optional(described(v.string(), "For people. It changes no answer.")),
  region: v.optional(described(v.string(), "Whose public holidays count: ISO 3166, such as `FR` or `DE-BY`.")),
  latitude: degrees(90, "Degrees north. It must come with `longitude`."),
  longitude: degrees(180, "Degrees east. It must come with `latitude`."),
});

const rule = {
  predicate: described(v.string("a rule, as text"), "The rule."),
  weekdayZero: v.optional(
    described(v.picklist(["sunday", "monday"], '"sunday" or "monday"'), "The day that `$WEEKDAY` calls 0."),
    "sunday",
  ),
  data: v.optional(described(v.unknown(), "The JSON that the rule's fields are read from.")),
  place: v.optional(described(place, "Where the rule plays. Holidays need its region, and the sun its coordinates.")),
};
const timezone = described(v.string("a time zone such as Europe/Berlin or UTC"), "An IANA time zone.");

// Strict, since a misspelt `weekdayZero` would otherwise move every answer by a day without a word.
export const validationRequest = v.strictObject({ ...rule, dialect: dialect("portable") });
export const evaluationRequest = v.strictObject({
  ...rule,
  timestamp: instant("The instant to evaluate at."),
  timezone,
  dialect: dialect("full"),
});
export const intervalsRequest = v.strictObject({
  ...rule,
  from: instant("The window's start."),
  to: instant("The window's end, which is not included."),
  timezone,
  dialect: dialect("full"),
});

const integer = v.pipe(v.number(), v.integer());
const span = { from: described(integer, "An offset into the rule in UTF-16 units, from 0."), to: integer };

export const diagnostic = v.object({
  code: v.string(),
  severity: v.picklist(["error", "warning", "info"]),
  message: v.string(),
  ...span,
  line: described(integer, "From 1."),
  column: described(integer, "From 1."),
  fixes: v.array(v.object({ title: v.string(), changes: v.array(v.object({ ...span, insert: v.string() })) })),
});

export const validationAnswer = v.object({
  valid: described(v.boolean(), "Whether the rule has no error. It may still have warnings."),
  diagnostics: v.array(diagnostic),
});
export const evaluationAnswer = v.object({
  result: v.boolean(),
  context: v.object({
    date: described(integer, "`$DATE`: the local day's midnight in UTC, in milliseconds since 1970."),
    time: described(integer, "`$TIME`: the wall clock, in milliseconds since midnight."),
    weekday: described(integer, "`$WEEKDAY`: 0 to 6, counted from `weekdayZero`."),
  }),
});
export const intervalsAnswer = v.object({
  intervals: described(
    v.array(v.object({ start: integer, end: integer })),
    "Milliseconds since 1970: half-open, merged, and clipped to the window.",
  ),
});
export const healthAnswer = v.object({ status: v.literal("ok"), version: v.string() });
export const errorAnswer = v.object({
  error: v.object({
    code: v.string(),
    message: v.string(),
    field: v.optional(described(v.string(), "The request's field that is at fault, where there is one.")),
  }),
  diagnostics: v.optional(v.array(diagnostic)),
});

export type ErrorAnswer = v.InferOutput<typeof errorAnswer>;
