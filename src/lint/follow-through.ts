import { applyChanges, asGuess, changeBetween, type Fix, fix, keepingOnly } from "../base/changes.ts";
import type { Finding } from "../base/errors.ts";
import { groupBy } from "../base/maps.ts";
import { type Program, tryProgram } from "../evaluate/program.ts";

/** Mending one of these can uncover a second mistake in the same test: `{22, 2}` is in hours, and overnight too. */
const CAN_HIDE = ["wrong-unit", "mismatched-kind", "unknown-field", "out-of-range"];
const CAN_BE_HIDDEN = ["reversed-range", "instant-only", "out-of-range"];
/** Each step reads the whole rule again, so a long rule is mended one click at a time. */
const MOST_CHARACTERS_REREAD = 20_000;

/** Reads the texts that fixes lead to, for as long as that is cheap. */
function rereader({ environment }: Program): (text: string) => Program | undefined {
  let charactersLeft = MOST_CHARACTERS_REREAD;
  return (text) => {
    charactersLeft -= text.length;
    return charactersLeft < 0 ? undefined : tryProgram(text, environment).program;
  };
}

/** Extends each fix that would only lead to another warning in the same place with that warning's own fix. */
export function followThrough(program: Program, findings: Finding[], lint: (program: Program) => Finding[]): Finding[] {
  const { source } = program;
  if (source.length > MOST_CHARACTERS_REREAD) return findings;
  const reread = rereader(program);

  function uncoveredFixes(text: string): Fix[] {
    const fixed = reread(text);
    const { from, insert } = changeBetween(source, text);
    const isUncovered = (found: Finding): boolean =>
      CAN_BE_HIDDEN.includes(found.code) && found.from <= from + insert.length && found.to >= from;
    return (fixed && lint(fixed).find(isUncovered)?.fixes) ?? [];
  }

  function extended(first: Fix, start: string, second: Fix): Fix {
    let text = start;
    const taken = [first];
    for (let next = [second]; next.length > 0; next = uncoveredFixes(text)) {
      text = applyChanges(text, next[0].changes);
      taken.push(...keepingOnly(next, (each) => each === next[0]));
    }
    const title = taken.length === 2 ? second.title[0].toLowerCase() + second.title.slice(1) : "mend the ranges";
    const whole = fix(`${first.title}, and ${title}`, changeBetween(source, text));
    return taken.some(({ isGuess }) => isGuess) ? asGuess(whole) : whole;
  }

  // `{9, 5}` may be a night or a working day, so each way on is offered, bar the last resort of swapping the ends.
  function waysOn(first: Fix): Fix[] {
    const text = applyChanges(source, first.changes);
    const seconds = uncoveredFixes(text).filter(
      ({ title }, index) => index === 0 || (index === 1 && !title.startsWith("Swap")),
    );
    return seconds.length === 0 ? [first] : seconds.map((second) => extended(first, text, second));
  }

  // Two ways can end in the same text.
  const distinct = (fixes?: Fix[]): Fix[] | undefined =>
    fixes &&
    [
      ...groupBy(fixes, ({ changes }) => JSON.stringify(changeBetween(source, applyChanges(source, changes)))).values(),
    ].map(([first]) => first);

  const isElsewhere = (finding: Finding) => (other: Finding) => other !== finding && CAN_BE_HIDDEN.includes(other.code);
  const canHide = (finding: Finding): boolean =>
    CAN_HIDE.includes(finding.code) && !findings.some(isElsewhere(finding));
  return findings.map((finding) =>
    canHide(finding) ? { ...finding, fixes: distinct(finding.fixes?.flatMap(waysOn)) } : finding,
  );
}

/** Takes out each fix that would leave a rule that is never on, with nothing left to say so. */
export function withoutDeadEnds(
  program: Program,
  findings: Finding[],
  isDeadEnd: (fixed: Program) => boolean,
): Finding[] {
  if (program.source.length > MOST_CHARACTERS_REREAD) return findings;
  const reread = rereader(program);
  const leadsOn = ({ changes }: Fix): boolean => {
    const fixed = reread(applyChanges(program.source, changes));
    return !fixed || !isDeadEnd(fixed);
  };
  return findings.map((finding) =>
    finding.severity === "warning" && finding.fixes
      ? { ...finding, fixes: keepingOnly(finding.fixes, leadsOn) }
      : finding,
  );
}
