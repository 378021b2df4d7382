import { asGuess, type Fix, guess, replace } from "../base/changes.ts";
import { followsSun } from "../evaluate/place-needs.ts";
import { type Node, operandsOf, ungroup } from "../language/ast.ts";
import { hasComments } from "../language/comments.ts";
import { phraseOf, test } from "../language/phrase.ts";
import { type SunTime, sunBoundsOf } from "../language/sun-bounds.ts";
import { passesMidnight, sunTimeText } from "../language/sun-nights.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import type { Lint, LintContext } from "./context.ts";
import { conjunctsAround, type Night, overnightFixes } from "./overnight.ts";
import { picksDays } from "./split-night.ts";

/** An end later in the morning than this may as well be an evening's that lacks its pm. */
const LATEST_NIGHT_MS = 6 * MS_PER_HOUR;

/** The parts of a night, where an end that is not known by the clock is told in words. */
function nightOf(context: LintContext, until: SunTime, parts: Omit<Night, "endMs">): Night {
  const isMidnight = !until.sun && until.ms === 0;
  const endText = sunTimeText(until, context.style.hour12);
  return { ...parts, morning: isMidnight ? undefined : parts.morning, endMs: until.ms, endText };
}

function reportReversed(context: LintContext, night: Night, until: SunTime, end: Node): void {
  const fixes = overnightFixes(context, night);
  const mayLackPm = !until.sun && until.ms >= LATEST_NIGHT_MS;
  const evening = context.timeText(until.ms + MS_PER_DAY / 2);
  const doubted = (): Fix[] => [
    guess(`End at ${evening}`, replace(end, evening.replace(" ", ""))),
    ...fixes.map(asGuess),
  ];
  const { range, spare } = night;
  context.report(
    { from: Math.min(range.from, (spare ?? range).from), to: Math.max(range.to, (spare ?? range).to) },
    {
      code: "reversed-range",
      message: "This ends before it starts, since $TIME starts again at midnight, so it never holds.",
      fixes: mayLackPm ? doubted() : fixes,
    },
    spare ? [range, spare] : [range],
  );
}

function checkBetween(context: LintContext, range: Node): void {
  const { from, until } = sunBoundsOf(range) ?? {};
  if (range.kind !== "between" || !from || !until || !passesMidnight(from, until)) return;
  const [subject, low, high] = [range.subject, range.low, range.high].map((part) => context.text(part));
  const [evening, morning] = [test(`${subject} >= ${low}`), test(`${subject} < ${high}`)];
  reportReversed(context, nightOf(context, until, { range, evening, morning }), until, range.high);
}

/** The two comparisons among some operands that make a night, if just two bound the time and one is the sun's. */
function nightAmong(
  context: LintContext,
  operands: readonly Node[],
): { start: Node; end: Node; until: SunTime } | undefined {
  const bounds = operands.map(ungroup).filter((node) => node.kind === "compare" && sunBoundsOf(node));
  const start = bounds.find((node) => sunBoundsOf(node)?.from);
  const end = bounds.find((node) => sunBoundsOf(node)?.until);
  if (!start || !end || bounds.length > 2 || !bounds.some(followsSun)) return undefined;
  const [from, until] = [sunBoundsOf(start)?.from, sunBoundsOf(end)?.until];
  const isNight = from && until && passesMidnight(from, until) && bounds.every((node) => context.isClean(node));
  return isNight ? { start, end, until } : undefined;
}

function checkChain(context: LintContext, chain: Node, kind: "and" | "or"): void {
  const operands = operandsOf(chain, kind);
  const found = nightAmong(context, operands);
  if (found?.end.kind !== "compare") return;
  const { start, end, until } = found;
  const [evening, morning] = [start, end].map((node) => phraseOf(context.program.source, node));
  if (kind === "and") {
    const [range, spare] = [start, end].sort((a, b) => a.from - b.from);
    const literal = ungroup(end.left).kind === "variable" ? end.right : end.left;
    reportReversed(context, nightOf(context, until, { range, spare, evening, morning }), until, literal);
    return;
  }
  // In the order of the clock the two are meant for one day.
  const isNegated = context.ancestorsOf(chain).some((outer) => outer.kind === "not");
  if (operands.length > 2 || end.from < start.from || isNegated || hasComments(context.program, chain)) return;
  if (!conjunctsAround(context, chain).some((other) => picksDays(context, other))) return;
  const night = nightOf(context, until, { range: context.withBrackets(chain), evening, morning });
  const keep = guess("Keep both on the same day", replace(chain, `${morning.text} OR ${evening.text}`));
  const message = `The hours before ${night.endText} fall on the same day as the evening, and not on the morning after. Did you mean a night?`;
  context.report(chain, { code: "split-night", message, fixes: [...overnightFixes(context, night), keep] }, [chain]);
}

/** `$TIME >= $SUNSET AND $TIME < $SUNRISE`. An end such as 23:00, which only a late sunset passes, is no mistake. */
export const sunNight: Lint = (context) => {
  if (!followsSun(context.program.root)) return;
  for (const node of context.nodes) if (followsSun(node) && context.isClean(node)) checkBetween(context, node);
  for (const chain of context.wholeChains()) checkChain(context, chain, chain.kind);
};
