import { orError, RuleError } from "../base/errors.ts";
import { checkedJson } from "../base/file-size.ts";
import { checkJsonDepth, parseJson } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { excerpt } from "../base/prose.ts";
import { parseProgram } from "../evaluate/program.ts";
import { type Fields, isFields } from "../evaluate/values.ts";
import { importCalendar } from "../formats/calendars/import-calendar.ts";
import { decodeText, encodingProblems } from "../formats/files/decode.ts";
import { misspeltField } from "../formats/files/misspelt.ts";
import { checkEntryCount } from "../formats/files/size.ts";
import type { Imported, ImportOptions, ImportProblem } from "../formats/files/types.ts";
import { fromLink, isLink } from "../formats/links/link.ts";
import { findCsvLayout, importCsv } from "../formats/tables/import-csv.ts";
import { parse } from "../language/parse.ts";
import { isNowhere, placeFault } from "../place/place.ts";
import { unknownRegion } from "../place/regions.ts";
import { dayOfIso, zoneOf } from "../rule/inputs.ts";
import { documentEnvironment, type RuleInput, readDocument, type ScheduleDocument } from "../schedule/document.ts";
import { passedOverPlace, placeOf, withPlace } from "../schedule/document-place.ts";
import { importPlaylists, playlistsIn } from "../screenly/import-playlists.ts";
import { addYears, type DayRange, FIRST_DAY } from "../time/calendar.ts";
import { isoDate } from "../time/iso.ts";
import { dayOf } from "../time/units.ts";

function recurrenceRange({ from, to }: ImportOptions): DayRange {
  const fromDay = from === undefined ? FIRST_DAY : dayOfIso(from, "from");
  const lastDay = to === undefined ? addYears(Math.max(fromDay, dayOf(Date.now())), 2) : dayOfIso(to, "to");
  if (lastDay < fromDay) throw new RuleError("invalid-window", "The range ends before it starts.");
  if (lastDay > addYears(Math.max(fromDay, dayOf(Date.now())), LIMITS.windowYears))
    throw new RuleError("window-too-long", `\`to\` is further ahead than the limit of ${LIMITS.windowYears} years.`);
  return { fromDay, toDay: lastDay + 1 };
}

/** A rule with an error still comes in, so that it can be repaired in the editor. */
function ruleProblems(document: ScheduleDocument): ImportProblem[] {
  const environment = documentEnvironment(document);
  return document.rules.flatMap(({ name, source }) => {
    const program = orError(() => parseProgram(source, environment));
    return program instanceof RuleError ? [{ code: "bad-rule", message: `${excerpt(name)}: ${program.message}` }] : [];
  });
}

function placeProblems(document: ScheduleDocument): ImportProblem[] {
  const passedOver = passedOverPlace(document);
  if (passedOver) return [{ code: "place-not-used", message: passedOver }];
  const refusal = unknownRegion(placeOf(document).region);
  return refusal ? [{ code: refusal.code, message: refusal.message }] : [];
}

function fieldProblems(json: Fields): ImportProblem[] {
  const rules = Array.isArray(json.rules) ? json.rules : [];
  return [json, ...rules].flatMap((holder, index) => {
    const slip = misspeltField(holder, index === 0 ? ["timeZone", "weekdayZero"] : ["priority", "enabled"]);
    return slip ? [{ code: "unknown-field", message: index === 0 ? slip : `Rule ${index}: ${slip}` }] : [];
  });
}

/** Documents and playlists both keep fields that they do not know, so each may have one of the other's. */
function isDocument(json: unknown): json is Fields {
  if (!isFields(json)) return false;
  return "predicate" in json ? "rules" in json && "weekdayZero" in json : "rules" in json || "version" in json;
}

/** JSON is also valid in the rule language, as a list or an object, but it is no condition. */
function isRule(text: string): boolean {
  const kind = parse(text).parsed?.root.kind;
  return kind !== undefined && kind !== "list" && kind !== "object";
}

/** Text copied from a chat or a wiki often comes inside a Markdown code fence. */
function withoutFence(text: string): string {
  return /^```\w*\n(.*)\n```$/s.exec(text.trim())?.[1] ?? text;
}

/** Reads any format that Daypart knows, recognised by content. Throws a `RuleError` when nothing can be read at all. */
export function importSchedule(input: Uint8Array | ArrayBuffer | string, given?: ImportOptions): Imported {
  const options = given ?? {};
  const { timeZone = "UTC", dateOrder, place } = options;
  const zone = zoneOf(timeZone);
  if (![undefined, "dmy", "mdy"].includes(dateOrder))
    throw new RuleError("invalid-argument", '`dateOrder` must be "dmy" or "mdy".');
  const fault = place === undefined ? undefined : placeFault(place);
  if (fault) throw new RuleError("invalid-argument", fault);
  const refusal = unknownRegion(place?.region);
  if (refusal) throw refusal;
  const text = withoutFence(decodeText(input));
  const start = text.trimStart();
  const finish = (format: Imported["format"], read: ScheduleDocument, problems: ImportProblem[] = []): Imported => {
    const document = place && isNowhere(placeOf(read)) ? withPlace(read, place) : read;
    return {
      format,
      document,
      problems: [...encodingProblems(input, text), ...problems, ...placeProblems(document), ...ruleProblems(document)],
    };
  };
  const fromRules = (
    format: Imported["format"],
    { rules, problems }: { rules: RuleInput[]; problems?: ImportProblem[] },
  ): Imported => finish(format, readDocument({ name: "Imported schedule", timeZone, rules }), problems);

  if (!start) throw new RuleError("unknown-format", "This file is empty.");
  if (isLink(start)) {
    const { document, problems } = fromLink(start, { timeZone });
    return finish(
      "link",
      document,
      problems.map((message) => ({ code: "bad-link", message })),
    );
  }
  if (/^BEGIN:VCALENDAR/i.test(start)) {
    const range = recurrenceRange(options);
    const calendar = importCalendar(text, zone, range);
    return { ...fromRules("icalendar", calendar), ...(calendar.repeats && { repeatsUntil: isoDate(range.toDay - 1) }) };
  }
  const uncommented = start.replace(/^(?:(?:\/\/|#).*\n\s*){1,30}/, "");
  const layout = /^[[{]\s*["{[\]]/.test(uncommented) ? undefined : findCsvLayout(text);
  if (layout && !isRule(text)) return fromRules("csv", importCsv(text, layout, dateOrder, place));
  if (!/^[[{]/.test(uncommented) || isRule(text)) {
    const looksLikeTable =
      !text.includes("$") && /^[^\n,;\t]*[,;\t][^\n]*\n[^\n]*[,;\t]/.test(start.slice(0, 2000)) && !isRule(text);
    if (looksLikeTable)
      throw new RuleError(
        "missing-column",
        "This looks like a table, but no row names its columns. Expected name and rule, or name, days, start and end.",
      );
    return fromRules("text", { rules: [{ source: text.trimEnd() }] });
  }

  const json = parseJson(checkedJson(uncommented === start ? text : uncommented));
  checkJsonDepth(json);
  if (isFields(json)) checkEntryCount(json.rules, "rules");
  if (isDocument(json)) return finish("document", readDocument({ timeZone, ...json }), fieldProblems(json));
  const playlists = playlistsIn(json);
  if (playlists) return fromRules("playlists", importPlaylists(playlists));
  throw new RuleError(
    "unknown-format",
    "This JSON is neither a Daypart schedule, which has “rules”, nor playlists, which have a “predicate”.",
  );
}
