import { isCustomFunction, type Program } from "../evaluate/settings.ts";
import { applyChanges, type Change, type Finding, type Fix, fix } from "../language/diagnostic.ts";
import { parse } from "../language/parse.ts";

/** Mending one of these can uncover a second mistake in the same test: `{22, 2}` is in hours, and overnight too. */
const CAN_HIDE = ["wrong-unit", "mismatched-kind", "unknown-field"];
const CAN_BE_HIDDEN = ["reversed-range", "instant-only", "out-of-range"];
/** Each step reads the whole rule again, so a long rule is mended one click at a time. */
const MOST_CHARACTERS_REREAD = 20_000;

function difference(before: string, after: string): Change {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** Extends each fix that would only lead to another warning with that warning's own fix. */
export function followThrough(program: Program, findings: Finding[], lint: (program: Program) => Finding[]): Finding[] {
  const { source, settings } = program;
  const isHidden = ({ code }: Finding): boolean => CAN_BE_HIDDEN.includes(code);
  if (findings.some(isHidden)) return findings;
  let charactersLeft = MOST_CHARACTERS_REREAD;

  function uncoveredFix(text: string): Fix | undefined {
    charactersLeft -= text.length;
    if (charactersLeft < 0) return undefined;
    const { parsed } = parse(text, {
      weekdayZero: settings.weekdayZero,
      isCustomFunction: (name) => isCustomFunction(name, settings),
    });
    return parsed && lint({ ...parsed, settings }).find(isHidden)?.fixes?.[0];
  }

  function extended(first: Fix): Fix {
    if (charactersLeft < source.length) return first;
    let text = applyChanges(source, first.changes);
    const titles: string[] = [];
    for (let next = uncoveredFix(text); next; next = uncoveredFix(text)) {
      text = applyChanges(text, next.changes);
      titles.push(next.title[0].toLowerCase() + next.title.slice(1));
    }
    if (titles.length === 0) return first;
    return fix(`${first.title}, and ${titles.length === 1 ? titles[0] : "mend the ranges"}`, difference(source, text));
  }

  return findings.map((finding) =>
    CAN_HIDE.includes(finding.code) ? { ...finding, fixes: finding.fixes?.map(extended) } : finding,
  );
}
