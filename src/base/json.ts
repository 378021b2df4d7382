import { RuleError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { excerpt } from "./prose.ts";

/** `JSON.parse` takes any depth, but `JSON.stringify` overflows the stack, and then nothing could be saved. */
export function checkJsonDepth(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > LIMITS.nesting)
    throw new RuleError("too-deep", `This JSON is nested deeper than the limit of ${LIMITS.nesting} levels.`);
  for (const item of Object.values(value)) checkJsonDepth(item, depth + 1);
}

/** For an unexpected token V8 gives no position, but quotes the text from ten characters before it. */
function offsetOf(message: string, json: string): number | undefined {
  const stated = /position (\d+)/.exec(message)?.[1];
  if (stated) return Number(stated);
  const quoted = /, \.\.\."(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(message)?.[1];
  return quoted && json.includes(quoted) ? json.indexOf(quoted) + 10 : undefined;
}

export class JsonError extends RuleError {
  /** Where the text stops being JSON, if the runtime says. */
  readonly offset?: number;

  constructor({ message }: SyntaxError, json: string) {
    const offset = offsetOf(message, json);
    const lines = json.slice(0, offset).split("\n");
    const place = offset === undefined ? "" : ` at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    const cause = message
      .replace("non-whitespace character after JSON", "text after the end")
      .replace(/( in JSON)? at position .*|, (\.\.\.)?".*is not valid JSON$/s, "");
    super("invalid-json", `This is not valid JSON${place}: ${excerpt(cause, 160)}.`);
    this.offset = offset;
  }
}

/** JSON with an error that names the place. */
export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new JsonError(error as SyntaxError, json);
  }
}
