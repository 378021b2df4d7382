import { applyChanges } from "../../base/changes.ts";
import { type Encoding, encodingOf } from "../../formats/files/decode.ts";
import { type Change, RuleError } from "../../index.ts";
import { countUpTo } from "../../timetable/edges.ts";
import { encode } from "./encode.ts";

export function cannotFix(reason: string): RuleError {
  return new RuleError("cannot-fix", `--fix changed nothing, because ${reason}`);
}

/** Unlike the importer's decoding, this keeps the byte-order mark, the line endings and any padding. */
function decodeExactly(bytes: Uint8Array, encoding: Encoding): string {
  if (!encoding.startsWith("utf-32"))
    return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, { stream: true });
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, index) =>
    String.fromCodePoint(Math.min(view.getUint32(index * 4, encoding === "utf-32le"), 0x10ffff)),
  ).join("");
}

/** From an offset in the importer's text to one in the exact text, which has a mark and longer line endings. */
function offsetsInto(exact: string): (offset: number) => number {
  const starts = [0];
  const shifts = [/^\ufeff*/.exec(exact)?.[0].length ?? 0];
  for (const { index, 0: ending } of exact.matchAll(/\r\r?\n/g)) {
    const shift = shifts[shifts.length - 1];
    starts.push(index - shift + 1);
    shifts.push(shift + ending.length - 1);
  }
  return (offset) => offset + shifts[countUpTo(starts, offset) - 1];
}

/** Makes changes to the importer's text in the file's own bytes, and leaves every other byte as it was. */
export function patch(bytes: Uint8Array, changes: readonly Change[]): Uint8Array {
  const encoding = encodingOf(bytes);
  const exact = decodeExactly(bytes, encoding);
  if (!encode(exact, encoding)?.equals(bytes))
    throw cannotFix(`it has bytes that are not ${encoding}, and writing it would lose them. Save it as UTF-8.`);
  const offsetOf = offsetsInto(exact);
  const lineEnding = /\r\r?\n|\r|\n/.exec(exact)?.[0] ?? "\n";
  const exactChanges = changes.map(({ from, to, insert }) => ({
    from: offsetOf(from),
    to: offsetOf(to),
    insert: insert.replaceAll("\n", lineEnding),
  }));
  const patched = encode(applyChanges(exact, exactChanges), encoding);
  if (patched) return patched;
  throw cannotFix(`a fix needs a character that ${encoding} lacks. Save it as UTF-8.`);
}
