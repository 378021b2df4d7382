import { applyChanges, changeBetween, type Fix, fix } from "../base/changes.ts";
import type { Finding } from "../base/errors.ts";
import { type Program, tryProgram } from "../evaluate/program.ts";

/** Mending one of these can uncover a second mistake in the same test: `{22, 2}` is in hours, and overnight too. */
const CAN_HIDE = ["wrong-unit", "mismatched-kind", "unknown-field"];
const CAN_BE_HIDDEN = ["reversed-range", "instant-only", "out-of-range"];
/** Each step reads the whole rule again, so a long rule is mended one click at a time. */
const MOST_CHARACTERS_REREAD = 20_000;

/** Extends each fix that would only lead to another warning with that warning's own fix. */
export function followThrough(program: Program, findings: Finding[], lint: (program: Program) => Finding[]): Finding[] {
  const { source, environment } = program;
  const isHidden = ({ code }: Finding): boolean => CAN_BE_HIDDEN.includes(code);
  if (findings.some(isHidden)) return findings;
  let charactersLeft = MOST_CHARACTERS_REREAD;

  function uncoveredFixes(text: string): Fix[] {
    charactersLeft -= text.length;
    if (charactersLeft < 0) return [];
    const { program: fixed } = tryProgram(text, environment);
    return (fixed && lint(fixed).find(isHidden)?.fixes) ?? [];
  }

  function extended(first: Fix, start: string, second: Fix): Fix {
    let text = start;
    const titles: string[] = [];
    for (let next = second; next; [next] = uncoveredFixes(text)) {
      text = applyChanges(text, next.changes);
      titles.push(next.title[0].toLowerCase() + next.title.slice(1));
    }
    return fix(
      `${first.title}, and ${titles.length === 1 ? titles[0] : "mend the ranges"}`,
      changeBetween(source, text),
    );
  }

  // `{9, 5}` may be a night or a working day, so each way on is offered, bar the last resort of swapping the ends.
  function waysOn(first: Fix): Fix[] {
    if (charactersLeft < source.length) return [first];
    const text = applyChanges(source, first.changes);
    const seconds = uncoveredFixes(text).filter(
      ({ title }, index) => index === 0 || (index === 1 && !title.startsWith("Swap")),
    );
    return seconds.length === 0 ? [first] : seconds.map((second) => extended(first, text, second));
  }

  return findings.map((finding) =>
    CAN_HIDE.includes(finding.code) ? { ...finding, fixes: finding.fixes?.flatMap(waysOn) } : finding,
  );
}
