import { isLargerThan } from "../../base/limits.ts";
import { Fault } from "../../evaluate/values.ts";

/** The parameters in one statement. SQLite's is its default, and PostgreSQL's protocol counts them in 16 bits. */
export const MAX_PARAMETERS = { SQLite: 32_766, PostgreSQL: 65_535 } as const;
/** SQLite fails on a longer pattern only once a row reaches it. */
const MAX_GLOB_BYTES = 50_000;

export function checkParameterCount(count: number, engine: keyof typeof MAX_PARAMETERS): void {
  const limit = MAX_PARAMETERS[engine];
  if (count <= limit) return;
  throw new Fault(
    "too-large",
    `This rule needs ${count.toLocaleString("en")} parameters, and ${engine}'s limit is ${limit.toLocaleString("en")}.`,
  );
}

export function checkGlob(pattern: string): void {
  if (isLargerThan(pattern, MAX_GLOB_BYTES))
    throw new Fault("too-large", `This pattern passes SQLite's limit of ${MAX_GLOB_BYTES.toLocaleString("en")} bytes.`);
}

/** Drivers cut text short at a NUL or reject it, and replace half of a surrogate pair. */
export function survivesSending(text: string): boolean {
  return !/[\0\p{Surrogate}]/u.test(text);
}
