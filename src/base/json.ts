import { RuleError } from "./errors.ts";
import { faultInJson } from "./json-fault.ts";
import { LIMITS } from "./limits.ts";

/** `JSON.parse` takes any depth, but `JSON.stringify` overflows the stack, and then nothing could be saved. */
export function checkJsonDepth(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > LIMITS.nesting)
    throw new RuleError("too-deep", `This JSON is nested deeper than the limit of ${LIMITS.nesting} levels.`);
  for (const item of Object.values(value)) checkJsonDepth(item, depth + 1);
}

export class JsonError extends RuleError {
  /** Where the text stops being JSON. */
  readonly offset: number;

  constructor(json: string) {
    const { offset, cause } = faultInJson(json);
    const lines = json.slice(0, offset).split(/\r\n?|\n/);
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    super("invalid-json", `This is not valid JSON at ${place}: ${cause}.`);
    this.offset = offset;
  }
}

/** JSON with an error that names the place. */
export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw new JsonError(json);
  }
}
