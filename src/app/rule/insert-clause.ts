import { type Change, insertAt, replace, type Span } from "../../language/diagnostic.ts";
import { parse } from "../../language/parse.ts";

/** Adds a clause so that the rule stays whole: over a selection, where one is awaited, or else as a further condition. */
export function clauseChanges(source: string, selection: Span, clause: string): Change[] {
  const code = (text: string): string => text.replace(/\/\/.*/g, "").trim();
  const newLine = source.endsWith("\n") ? "" : "\n";
  if (/^(true|false)?$/i.test(source.trim())) return [replace({ from: 0, to: source.length }, clause)];
  if (!code(source)) return [insertAt(source.length, newLine + clause)];
  if (selection.from < selection.to) return [replace(selection, clause)];
  if (/(\b(and|or|not)|\()$/i.test(code(source.slice(0, selection.from)))) {
    return [replace(selection, (/[\s(]/.test(source[selection.from - 1]) ? "" : " ") + clause)];
  }
  // Without brackets, AND would bind to the last alternative alone.
  const root = parse(source).parsed?.root;
  const brackets = root?.kind === "or" ? [insertAt(root.from, "("), insertAt(root.to, ")")] : [];
  return [...brackets, insertAt(source.length, `${newLine}AND ${clause}`)];
}
