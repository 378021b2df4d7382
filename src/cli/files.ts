import { createReadStream } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { LIMITS, mebibytes } from "../base/limits.ts";
import { RuleError } from "../index.ts";

export const STANDARD_INPUT = "-";

export function labelOf(path: string): string {
  return path === STANDARD_INPUT ? "<stdin>" : path;
}

/** The system's own words for a failure, without the name of the call. */
export function reasonOf(error: unknown): string {
  const { errno, code, message } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "it is a folder";
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

/** As a stream, so that a pipe without end is refused at the limit. */
export async function readBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === STANDARD_INPUT ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > LIMITS.fileBytes) break;
    }
  } catch (error) {
    throw new RuleError("unreadable-file", `Cannot read ${labelOf(path)}: ${reasonOf(error)}.`);
  }
  if (size <= LIMITS.fileBytes) return Buffer.concat(chunks);
  throw new RuleError("too-large", `${labelOf(path)} is larger than the limit of ${mebibytes(LIMITS.fileBytes)}.`);
}
