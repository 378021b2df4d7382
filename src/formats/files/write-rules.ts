import { ifAffordable, MAX_STEPS, OverBudget, spend, withBudget } from "../../base/budget.ts";
import { RuleError } from "../../base/errors.ts";
import { isLargerThan, LIMITS } from "../../base/limits.ts";

/** The largest exports need more than one call's budget, since times that turn out not to fit are written again. */
const MAX_STEPS_PER_FILE = 5 * MAX_STEPS;

type Writer<Time> = (times: readonly Time[]) => string;

function sourcesOf<Time>(times: readonly Time[], write: Writer<Time>): string[] {
  if (times.length < 2) return [write(times)];
  const source = ifAffordable(() => write(times));
  // Throws if it was the file's budget that ran out.
  spend(0);
  if (source !== undefined && !isLargerThan(source, LIMITS.ruleBytes)) return [source];
  // One part to spare, since some times take more text than others.
  const count = source === undefined ? 4 : Math.ceil(source.length / LIMITS.ruleBytes) + 1;
  const size = Math.ceil(times.length / count);
  const sources: string[] = [];
  for (let from = 0; from < times.length; from += size)
    sources.push(...sourcesOf(times.slice(from, from + size), write));
  return sources;
}

/** Each group of times as one rule's text. A group that is too much for one rule is shared out among several. */
export function writeRules<Time>(groups: readonly (readonly Time[])[], write: Writer<Time>): string[][] {
  try {
    return withBudget(() => groups.map((times) => sourcesOf(times, write)), MAX_STEPS_PER_FILE);
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    throw new RuleError(
      "not-drawable",
      `Writing this file's rules needs more than the limit of ${MAX_STEPS_PER_FILE.toLocaleString("en")} steps of work. Import fewer rows or events at once.`,
    );
  }
}
