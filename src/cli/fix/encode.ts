import type { Encoding } from "../../formats/files/decode.ts";

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
// As a stream, because some releases of Node 20 otherwise take Windows-1252 for Latin-1.
const windowsLetters = (): string => new TextDecoder("windows-1252").decode(ALL_BYTES, { stream: true });

/** Undefined when the encoding has no place for one of the characters. */
export function encode(text: string, encoding: Encoding): Buffer | undefined {
  switch (encoding) {
    case "utf-8":
      return Buffer.from(text);
    case "utf-16le":
      return Buffer.from(text, "utf16le");
    case "utf-16be":
      return Buffer.from(text, "utf16le").swap16();
    case "utf-32le":
    case "utf-32be": {
      const characters = [...text];
      const bytes = Buffer.alloc(characters.length * 4);
      for (const [index, character] of characters.entries())
        bytes.writeUInt32LE(character.codePointAt(0) ?? 0, index * 4);
      return encoding === "utf-32le" ? bytes : bytes.swap32();
    }
    case "windows-1252": {
      const letters = windowsLetters();
      const bytes = Array.from(text, (character) => letters.indexOf(character));
      return bytes.includes(-1) ? undefined : Buffer.from(bytes);
    }
  }
}
