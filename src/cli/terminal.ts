import { styleText } from "node:util";

export type Paint = (style: Parameters<typeof styleText>[0], text: string) => string;

function hasColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined ? stream.isTTY === true && TERM !== "dumb" : FORCE_COLOR !== "0";
}

export function paintFor(stream: NodeJS.WriteStream): Paint {
  return hasColor(stream) ? (style, text) => styleText(style, text, { validateStream: false }) : (_style, text) => text;
}

/** Someone else's text, without the control characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r]/g, " ").replace(/\p{Cc}/gu, "\ufffd");
}

const WIDE = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/u;

/** The columns that a terminal gives a text, near enough to put an underline in its place. */
export function widthOf(text: string): number {
  const visible = [...text.replace(/[\p{Mn}\p{Cf}]/gu, "")];
  return visible.length + visible.filter((character) => WIDE.test(character)).length;
}
