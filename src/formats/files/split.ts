import { isLargerThan, LIMITS } from "../../base/limits.ts";
import { whileTabulating } from "../../rule/reporting.ts";

/**
 * `source` is what `write` made of all the times. Where it is too long for a rule, they are shared out among several,
 * which together mean the same.
 */
export function splitToFit<Time>(
  source: string,
  times: readonly Time[],
  write: (some: readonly Time[]) => string,
): string[] {
  if (times.length < 2 || !isLargerThan(source, LIMITS.ruleBytes)) return [source];
  // One part to spare, since some times take more text than others.
  const size = Math.ceil(times.length / (Math.ceil(source.length / LIMITS.ruleBytes) + 1));
  const parts = Array.from({ length: Math.ceil(times.length / size) }, (_, index) =>
    times.slice(index * size, (index + 1) * size),
  );
  return parts.flatMap((part) =>
    splitToFit(
      whileTabulating("", () => write(part)),
      part,
      write,
    ),
  );
}
