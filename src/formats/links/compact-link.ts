import { strFromU8, strToU8, Unzlib, zlibSync } from "fflate";
import { RuleError } from "../../base/errors.ts";
import { LIMITS, mebibytes } from "../../base/limits.ts";

/**
 * Deflate packs a thousand to one at most, so a small step cannot overshoot the limit by much. But fflate copies
 * whatever follows the end of the data at every step, so a long link takes longer steps.
 */
const SMALLEST_STEP_BYTES = 1024;
const MOST_STEPS = 500;

function damaged(): RuleError {
  return new RuleError(
    "damaged-link",
    "This link is cut short or damaged. Chat and mail programs do that to long links: ask for it again, or for the file.",
  );
}

/** zlib's checksum, which fflate writes but does not check. */
function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (const byte of bytes) {
    low = (low + byte) % 65_521;
    high = (high + low) % 65_521;
  }
  return high * 65_536 + low;
}

export function pack(json: string): string {
  const bytes = strToU8(json);
  if (bytes.length > LIMITS.inputBytes)
    throw new RuleError(
      "too-large",
      `This schedule is larger than the limit of ${mebibytes(LIMITS.inputBytes)} for a link.`,
    );
  return btoa(strFromU8(zlibSync(bytes), true))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

export function unpack(base64url: string): string {
  const chunks: Uint8Array[] = [];
  let size = 0;
  let packed: Uint8Array;
  try {
    packed = strToU8(atob(base64url.replaceAll("-", "+").replaceAll("_", "/")), true);
    const inflater = new Unzlib((chunk) => {
      size += chunk.length;
      if (size > LIMITS.inputBytes)
        throw new RuleError(
          "too-large",
          `This link unpacks to more than the limit of ${mebibytes(LIMITS.inputBytes)}.`,
        );
      chunks.push(chunk);
    });
    const stepBytes = Math.max(SMALLEST_STEP_BYTES, Math.ceil(packed.length / MOST_STEPS));
    for (let at = 0; at < packed.length; at += stepBytes) {
      inflater.push(packed.subarray(at, at + stepBytes), at + stepBytes >= packed.length);
    }
  } catch (error) {
    throw error instanceof RuleError ? error : damaged();
  }
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  if (packed.length < 6 || packed.slice(-4).reduce((sum, byte) => sum * 256 + byte, 0) !== adler32(bytes))
    throw damaged();
  return strFromU8(bytes);
}
