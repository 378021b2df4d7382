/** Someone's text, short enough to quote in a message. */
export function excerpt(text: string, length = 40): string {
  const line = text.slice(0, length * 4).replace(/\s+/g, " ");
  if (line.length <= length && text.length <= length * 4) return line;
  // A cut between the halves of a surrogate pair would leave text that cannot be encoded.
  return `${line.slice(0, length - 1).replace(/\p{Cs}$/u, "")}…`;
}

/** `a, b and c` */
export function listText(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function countText(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
