import { RuleError } from "./errors.ts";
import { isLargerThan, LIMITS, mebibytes } from "./limits.ts";

// Whatever is exported must import again, so an export has the limits of an import.

export function fileTooLarge(advice: string): RuleError {
  return new RuleError(
    "too-large",
    `The file would be larger than the limit of ${mebibytes(LIMITS.fileBytes)}. ${advice}`,
  );
}

export function checkedFile(text: string, advice: string): string {
  if (isLargerThan(text, LIMITS.fileBytes)) throw fileTooLarge(advice);
  return text;
}

export function checkRuleCount(count: number): void {
  if (count > LIMITS.fileEntries)
    throw new RuleError(
      "too-large",
      `The file would have more than the limit of ${LIMITS.fileEntries.toLocaleString("en")} rules. Export fewer at once.`,
    );
}

/** A file within its limit in bytes can still hold more tiny objects than memory does. */
export function checkedJson(json: string): string {
  let count = 0;
  for (let at = 0; at < json.length; at++) if (json[at] === "{" || json[at] === "[") count++;
  if (count <= LIMITS.jsonBrackets || json.length <= LIMITS.inputBytes) return json;
  throw new RuleError(
    "too-large",
    `This JSON has more than the limit of ${LIMITS.jsonBrackets.toLocaleString("en")} opening brackets.`,
  );
}
