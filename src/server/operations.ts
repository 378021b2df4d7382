import type * as v from "valibot";
import { orError, toDiagnostics } from "../base/errors.ts";
import { isLargerThan, LIMITS } from "../base/limits.ts";
import { excerpt } from "../base/prose.ts";
import type { Environment } from "../evaluate/environment.ts";
import { environmentOf } from "../evaluate/environment.ts";
import { followsSun, holidayCallsIn, unloadedHolidays } from "../evaluate/place-needs.ts";
import { check, compile, type Diagnostic, type Place, type Rule, RuleError } from "../index.ts";
import { unknownRegion } from "../place/regions.ts";
import { instantOf, windowOf, zoneOf } from "../rule/inputs.ts";
import { internalsOf } from "../rule/rule.ts";
import type { WeekdayZero } from "../time/calendar.ts";
import { MS_PER_DAY } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";
import { type RequestSchema, readBody } from "./body.ts";
import { charge, countTokens, STEPS } from "./cost.ts";
import { readDatetimeIn } from "./datetime.ts";
import { fieldRefusal, MAX_DIAGNOSTICS } from "./errors.ts";
import { HolidaysNeeded } from "./holidays.ts";
import { RuleCache } from "./rule-cache.ts";
import * as schemas from "./schemas.ts";
import { variablesAt } from "./variables.ts";

export interface Operation {
  id: string;
  path: string;
  summary: string;
  request: RequestSchema;
  answer: v.GenericSchema;
  run(body: ArrayBuffer): unknown;
}

/** Looking for warnings costs several times as much as parsing, and a longer rule can still be told valid or not. */
const MAX_LINTED_TOKENS = 25_000;

/**
 * The engine charges for a day of the sun or a year of holidays only until it is cached. Over a longer window, that
 * would decide whether a request fits its budget and its deadline, and a second try could get another answer.
 */
const MAX_PLACE_WINDOW_YEARS = 10;

const SHORTER_WINDOW = "Ask for a shorter window.";

const rules = new RuleCache();

function operation<Request extends RequestSchema, Answer extends v.GenericSchema>(
  about: Omit<Operation, "run"> & { request: Request; answer: Answer },
  respond: (request: v.InferOutput<Request>) => v.InferOutput<Answer>,
): Operation {
  return { ...about, run: (body) => respond(readBody(body, about.request)) };
}

function requestEnvironment(request: {
  weekdayZero: WeekdayZero;
  data?: unknown;
  timezone?: string;
  place?: Place;
}): Environment {
  const refusal = unknownRegion(request.place?.region);
  if (refusal) throw fieldRefusal(422, "place", refusal);
  const { functions, blankValues, place, timeZone } = environmentOf({
    timeZone: request.timezone,
    place: request.place,
  });
  return { weekdayZero: request.weekdayZero, functions, blankValues, place, data: request.data, timeZone };
}

/** Turns the engine's failure into a refusal that names the field. */
function blaming<Result>(field: string, work: () => Result): Result {
  const result = orError(work);
  if (result instanceof RuleError) throw fieldRefusal(422, result.code === "place-needed" ? "place" : field, result);
  return result;
}

function withHolidaysLoaded(rule: Rule): Rule {
  const { root, environment } = internalsOf(rule).program;
  if (unloadedHolidays(root, environment)) throw new HolidaysNeeded(environment);
  return rule;
}

function instantIn(zone: Zone, field: string, given: number | string): number {
  const epochMs = typeof given === "number" ? given : readDatetimeIn(given, zone);
  if (epochMs !== undefined) return blaming(field, () => instantOf(epochMs, field, field === "to"));
  const message = `Expected a number of milliseconds or a time such as 2026-03-23T09:00:00Z, but found "${excerpt(String(given))}".`;
  throw fieldRefusal(400, field, { code: "invalid-field", message });
}

/** Returns the count of tokens. A rule that is too long is free: the parser refuses it at once, and says why. */
function chargeForParsing(predicate: string, dialect: "full" | "portable"): number {
  const tokens = isLargerThan(predicate, LIMITS.ruleBytes) ? 0 : countTokens(predicate);
  charge("predicate", tokens * STEPS.token[dialect], "Send a shorter rule.");
  return tokens;
}

function chargeForPlace(rule: Rule, days: number): void {
  const { root, environment } = internalsOf(rule).program;
  const asksHolidays = environment.place.region !== undefined && holidayCallsIn(root, environment).length > 0;
  if ((asksHolidays || followsSun(root)) && days > MAX_PLACE_WINDOW_YEARS * 366) {
    const message = `With holidays or the sun, the limit for a window is ${MAX_PLACE_WINDOW_YEARS} years. ${SHORTER_WINDOW}`;
    throw fieldRefusal(422, "to", { code: "window-too-long", message });
  }
  if (asksHolidays) charge("to", days * STEPS.holidayDay, SHORTER_WINDOW);
}

function errorsOnly(predicate: string, options: Parameters<typeof compile>[1]): Diagnostic[] {
  const rule = orError(() => compile(predicate, options));
  if (rule instanceof RuleError) return rule.diagnostics;
  const message = `This rule has no errors. Warnings are only looked for up to ${MAX_LINTED_TOKENS.toLocaleString("en")} words and signs.`;
  return toDiagnostics(predicate, [{ code: "warnings-skipped", severity: "info", message, from: 0, to: 0 }]);
}

const validate = operation(
  {
    id: "validate",
    path: "/api/v3/predicate-validation",
    summary: "Say whether a rule is valid, with its errors or warnings",
    request: schemas.validationRequest,
    answer: schemas.validationAnswer,
  },
  ({ predicate, dialect, ...settings }) => {
    const options = { ...requestEnvironment(settings), dialect };
    const tokens = chargeForParsing(predicate, dialect);
    const diagnostics = tokens > MAX_LINTED_TOKENS ? errorsOnly(predicate, options) : check(predicate, options);
    if (diagnostics[0]?.code === "holidays-not-loaded") throw new HolidaysNeeded(options);
    const valid = diagnostics.every(({ severity }) => severity !== "error");
    return { valid, diagnostics: diagnostics.slice(0, MAX_DIAGNOSTICS) };
  },
);

const evaluate = operation(
  {
    id: "evaluate",
    path: "/api/v3/predicate/evaluate",
    summary: "Say whether a rule is true at an instant",
    request: schemas.evaluationRequest,
    answer: schemas.evaluationAnswer,
  },
  ({ predicate, timestamp, dialect, ...settings }) => {
    const environment = requestEnvironment(settings);
    const zone = blaming("timezone", () => zoneOf(environment.timeZone));
    const moment = { ...environment, at: instantIn(zone, "timestamp", timestamp) };
    chargeForParsing(predicate, dialect);
    const result = blaming("predicate", () =>
      withHolidaysLoaded(rules.get(predicate, environment, dialect)).test(moment),
    );
    return { result, context: variablesAt(moment.at, environment) };
  },
);

const listIntervals = operation(
  {
    id: "intervals",
    path: "/api/v3/predicate/intervals",
    summary: "List exactly when a rule is true in a window",
    request: schemas.intervalsRequest,
    answer: schemas.intervalsAnswer,
  },
  ({ predicate, from, to, dialect, ...settings }) => {
    const environment = requestEnvironment(settings);
    const zone = blaming("timezone", () => zoneOf(environment.timeZone));
    const window = { ...environment, from: instantIn(zone, "from", from), to: instantIn(zone, "to", to) };
    const { fromMs, toMs } = blaming("to", () => windowOf(window));
    const days = (toMs - fromMs) / MS_PER_DAY;
    chargeForParsing(predicate, dialect);
    if (zone.id !== "UTC") charge("to", days * STEPS.zoneDay, SHORTER_WINDOW);
    const rule = blaming("predicate", () => compile(predicate, { ...environment, dialect }));
    chargeForPlace(rule, days);
    const intervals = blaming("predicate", () => withHolidaysLoaded(rule).intervals(window));
    charge("to", intervals.length * STEPS.writtenInterval, SHORTER_WINDOW);
    return { intervals };
  },
);

export const OPERATIONS = [validate, evaluate, listIntervals];
