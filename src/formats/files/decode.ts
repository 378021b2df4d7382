import { RuleError } from "../../base/errors.ts";
import { isLargerThan, LIMITS, mebibytes } from "../../base/limits.ts";
import { excerpt } from "../../base/prose.ts";
import type { ImportProblem } from "./types.ts";

type FileContent = Uint8Array | ArrayBuffer | string;

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "windows-1252";

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

export function encodingOf(bytes: Uint8Array): Encoding {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0)) return "utf-32le";
  if (startsWith(bytes, 0, 0, 0xfe, 0xff)) return "utf-32be";
  // Without a mark, UTF-16 still shows in the zero beside each Latin letter.
  if (startsWith(bytes, 0xff, 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff) || (bytes[0] === 0 && bytes[1] > 0)) return "utf-16be";
  if (isUtf8(bytes)) return "utf-8";
  // One stray byte does not make a file Windows-1252, whose letters hardly ever form valid UTF-8 by chance.
  let validOverBroken = 0;
  for (const character of new TextDecoder().decode(bytes))
    if (character > "\x7f") validOverBroken += character === "\ufffd" ? -1 : 1;
  return validOverBroken > 0 ? "utf-8" : "windows-1252";
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** What no Western word holds, but Cyrillic, Asian, Macintosh and DOS text does when it is read as Windows-1252. */
const MISREAD_CODE_PAGE = /[¡-ÿ]{4}|[\x80-\x9f]|[a-z][ŠŒŽŸ‚ƒ†‡ˆ‰]|[‚ƒ†‡ˆ‰][a-z]|[‚ƒ‰][^\s]?[‚ƒ‰]/;

/** A file does not say which code page it is in, so a reading that looks wrong is reported. */
export function encodingProblems(input: FileContent, text: string): ImportProblem[] {
  if (typeof input === "string") return [];
  const bytes = bytesOf(input);
  const encoding = encodingOf(bytes);
  if (encoding.startsWith("utf-") && (encoding !== "utf-8" || isUtf8(bytes))) return [];
  const at = text.search(encoding === "utf-8" ? /\ufffd/ : MISREAD_CODE_PAGE);
  if (at < 0) return [];
  const line = text.slice(0, at).split("\n").length;
  const sample = excerpt(
    text
      .slice(text.lastIndexOf("\n", at) + 1)
      .trim()
      .split("\n", 1)[0],
  );
  const message = `Line ${line} may have wrong letters: “${sample}”. Save the file as UTF-8 and import it again.`;
  return [{ code: "unknown-encoding", message }];
}

function bytesOf(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new RuleError("invalid-argument", "Expected a file's bytes or its text.");
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (!encoding.startsWith("utf-32")) {
    // As a stream, because some releases of Node 20 otherwise take Windows-1252 for Latin-1.
    const decoder = new TextDecoder(encoding);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codePointAt = (index: number): number => Math.min(view.getUint32(index * 4, encoding === "utf-32le"), 0x10ffff);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => String.fromCodePoint(codePointAt(index))).join("");
}

/** The one place where a file becomes text: any encoding and line ending in, one of each out. */
export function decodeText(input: FileContent): string {
  const content = typeof input === "string" ? input : bytesOf(input);
  if (typeof content === "string" ? isLargerThan(content, LIMITS.fileBytes) : content.length > LIMITS.fileBytes) {
    throw new RuleError("too-large", `This file is larger than the limit of ${mebibytes(LIMITS.fileBytes)}.`);
  }
  if (
    typeof content !== "string" &&
    (startsWith(content, 0x50, 0x4b, 3, 4) || startsWith(content, 0xd0, 0xcf, 0x11, 0xe0))
  ) {
    throw new RuleError(
      "unknown-format",
      "This is a spreadsheet program's own file, or an archive. Save the sheet as CSV and import that.",
    );
  }
  let text = (typeof content === "string" ? content : decodeBytes(content))
    .replace(/^\ufeff+/, "")
    .replace(/\r\r?\n?/g, (ending) => (ending === "\r\r" ? "\n\n" : "\n"));
  // Old Windows programs end a file with Ctrl-Z, and some pad it with zeros.
  let end = text.length;
  while (text[end - 1] === "\x1a" || text[end - 1] === "\0") end--;
  text = text.slice(0, end);
  if (text.includes("\0"))
    throw new RuleError(
      "unknown-format",
      "This is not a text file. Daypart imports JSON, CSV, iCalendar and plain text.",
    );
  return text;
}
