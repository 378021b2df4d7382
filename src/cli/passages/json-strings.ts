import type { Span } from "../../base/changes.ts";

/** The strings at a path in valid JSON, with their places inside the quotes. In a path, `#` is any item of a list. */
export function jsonStrings(text: string, wanted: RegExp): (Span & { value: string })[] {
  const token = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\]]/g;
  // The importer lets comments stand above the JSON.
  token.lastIndex = Math.max(0, text.search(/^[^\S\n]*[[{]/m));
  const path: string[] = [];
  const found: (Span & { value: string })[] = [];
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [whole, literal, colon] = match;
    if (whole === "{" || whole === "[") path.push(whole === "[" ? "#" : "");
    else if (!literal) path.pop();
    else if (colon) path[path.length - 1] = JSON.parse(literal);
    else if (wanted.test(path.join("/")))
      found.push({ value: JSON.parse(literal), from: match.index + 1, to: token.lastIndex - 1 });
  }
  return found;
}
