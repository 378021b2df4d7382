import type { Writable } from "node:stream";
import { isFields } from "../evaluate/values.ts";

/** What a command prints. A long text comes in pieces, which are made only as the reader takes them. */
export type Output = string | Uint8Array | Iterable<string>;

/** About what a pipe holds. A write for each line would take most of the time. */
const CHUNK_LENGTH = 65_536;
const INDENT = "  ";

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function wholeJson(value: unknown, indent: string): string {
  return (JSON.stringify(value, null, INDENT) ?? "null").replaceAll("\n", `\n${indent}`);
}

function* listPieces(items: Iterable<unknown>, indent: string): Generator<string> {
  let opener = "[";
  for (const item of items) {
    yield `${opener}\n${indent}${INDENT}${wholeJson(item, indent + INDENT)}`;
    opener = ",";
  }
  yield opener === "[" ? "[]" : `\n${indent}]`;
}

/** A line of indented JSON, as `JSON.stringify` lays it out. A field may be any iterable, and comes an item at a time. */
export function* jsonOutput(json: unknown): Generator<string> {
  const fields = isFields(json) ? Object.entries(json).filter(([, value]) => value !== undefined) : [];
  for (const [index, [key, value]] of fields.entries()) {
    yield `${index === 0 ? "{" : ","}\n${INDENT}${JSON.stringify(key)}: `;
    yield* isList(value) ? listPieces(value, INDENT) : [wholeJson(value, INDENT)];
  }
  yield fields.length > 0 ? "\n}\n" : `${wholeJson(json, "")}\n`;
}

function* chunksOf(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/** Waits for each chunk to be taken, and stops at the first that is not. The stream itself reports why. */
export async function print(output: Output, stream: Writable): Promise<void> {
  const isWhole = typeof output === "string" || output instanceof Uint8Array;
  for (const chunk of isWhole ? [output] : chunksOf(output)) {
    const failure = await new Promise((resolve) => stream.write(chunk, resolve));
    if (failure) return;
  }
}
