import { RuleError } from "../../language/diagnostic.ts";
import { isLargerThan, LIMITS, mebibytes } from "../../language/limits.ts";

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
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return "utf-8";
  } catch {
    return "windows-1252";
  }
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
export function decodeText(input: Uint8Array | ArrayBuffer | string): string {
  const content = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (typeof content !== "string" && !ArrayBuffer.isView(content))
    throw new RuleError("invalid-argument", "Expected a file's bytes or its text.");
  if (typeof content === "string" ? isLargerThan(content, LIMITS.inputBytes) : content.length > LIMITS.inputBytes) {
    throw new RuleError("too-large", `This file is larger than the limit of ${mebibytes(LIMITS.inputBytes)}.`);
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
