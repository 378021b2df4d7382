import * as v from "valibot";
import { orError, RuleError } from "../base/errors.ts";
import { checkJsonDepth, parseJson } from "../base/json.ts";
import { excerpt, listText } from "../base/prose.ts";
import { isFields } from "../evaluate/values.ts";
import { decodeText } from "../formats/files/decode.ts";
import { placeFault } from "../place/place.ts";
import { charge, countMatches, STEPS } from "./cost.ts";
import { fieldRefusal, Refusal } from "./errors.ts";

export type RequestSchema = v.StrictObjectSchema<v.ObjectEntries, undefined>;

/** Whatever the content type says, since `curl -d` and older PowerShell get type and encoding wrong. */
function readJson(bytes: ArrayBuffer): unknown {
  const text = orError(() => decodeText(bytes));
  if (text instanceof RuleError) throw new Refusal(400, { code: "invalid-json", message: "The body is not text." });
  const [items, keys] = [countMatches(text, /[[{,]/), countMatches(text, /"\s*:/)];
  charge("body", text.length + items * STEPS.jsonItem + keys * STEPS.jsonKey, "Send less data.");
  const json = orError(() => parseJson(text));
  if (json instanceof RuleError) throw new Refusal(400, { code: json.code, message: `body: ${json.message}` });
  return json;
}

function refusalFor(issue: v.BaseIssue<unknown>, sent: string[], fields: string[]): Refusal {
  // A field in another spelling is the cause of the one that is missing.
  const stranger = issue.input === undefined ? sent.find((key) => !fields.includes(key)) : undefined;
  const field = stranger ?? String(issue.path?.[0].key);
  if (!fields.includes(field)) {
    const message = `There is no such field. Expected ${listText(fields, "or")}.`;
    return fieldRefusal(400, excerpt(field), { code: "unknown-field", message });
  }
  if (issue.input === undefined) return fieldRefusal(400, field, { code: "missing-field", message: "It is missing." });
  const message = `Expected ${issue.message}, but found ${excerpt(issue.received)}.`;
  return fieldRefusal(400, field, { code: "invalid-field", message });
}

export function readBody<Schema extends RequestSchema>(bytes: ArrayBuffer, schema: Schema): v.InferOutput<Schema> {
  const json = readJson(bytes);
  if (!isFields(json))
    throw new Refusal(400, {
      code: "invalid-json",
      message: 'body: Expected an object such as {"predicate": "TRUE"}.',
    });
  const fault = json.place === undefined ? undefined : placeFault(json.place);
  if (fault) throw fieldRefusal(400, "place", { code: "invalid-field", message: fault });
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (!result.success) throw refusalFor(result.issues[0], Object.keys(json), Object.keys(schema.entries));
  // JSON that was encoded twice would leave every field missing.
  if (typeof json.data === "string")
    throw fieldRefusal(400, "data", { code: "invalid-field", message: "Expected an object, but found text." });
  const tooDeep = orError(() => checkJsonDepth(json.data));
  if (tooDeep) throw fieldRefusal(422, "data", tooDeep);
  return result.output;
}
