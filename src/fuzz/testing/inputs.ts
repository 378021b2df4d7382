import fc from "fast-check";
import { expect } from "vitest";
import { RuleError } from "../../index.ts";

/** Fixed, so that a failure can be repeated. `FUZZ_RUNS` and `FUZZ_SEED` search further. */
const PARAMETERS = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };

/** A longer run takes as long as it takes. */
export const NO_TIMEOUT = process.env.FUZZ_RUNS ? { timeout: 0 } : {};

/**
 * `tryOut` names the things that worked for an input. Refusing everything would break no other promise, so each must
 * work for at least its share of the inputs.
 */
export function forAll<Input>(
  inputs: fc.Arbitrary<Input>,
  leastShares: Record<string, number>,
  tryOut: (input: Input) => Record<string, unknown>,
): void {
  const results: Record<string, unknown>[] = [];
  fc.assert(
    fc.property(inputs, (input) => void results.push(tryOut(input))),
    PARAMETERS,
  );
  for (const [name, least] of Object.entries(leastShares)) {
    const successes = results.filter((result) => result[name] !== undefined && result[name] !== false);
    expect(successes.length / results.length, `the share of inputs with “${name}”`).toBeGreaterThanOrEqual(least);
  }
}

/** The result, or undefined after a refusal in our own words. Any other error fails the test. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    expect(error.code).toMatch(/^[a-z-]+$/);
    expect(error.message).not.toMatch(/^$|Cannot read prop|is not a function\.?$|is not iterable|call stack/);
    return undefined;
  }
}

/** Samples with a few stretches cut out, doubled or replaced. Pure noise would rarely get past the first check. */
export function damagedText(samples: fc.Arbitrary<string>, pieces: readonly string[]): fc.Arbitrary<string> {
  const insert = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...pieces, "", "\n", "\0", "\ud800", "\ufeff", "__proto__") },
    { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 3 }) },
    { weight: 1, arbitrary: fc.constant(undefined) },
  );
  const edit = fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(8), insert);
  return fc.tuple(samples, fc.array(edit, { maxLength: 3 })).map(([sample, edits]) =>
    edits.reduce((text, [place, length, piece]) => {
      const from = place % (text.length + 1);
      return text.slice(0, from) + (piece ?? text.slice(from, from + length).repeat(2)) + text.slice(from + length);
    }, sample),
  );
}

const oddValues = fc.oneof(
  fc.constantFrom<unknown>(undefined, null, -1, 0.5, 1e308, "", "constructor", [], [[]], {}, { toString: 1 }),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Samples with a value or two replaced, at any depth, by an odd one or by another of their own. */
export function damagedJson(samples: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> {
  const edit = fc.tuple(fc.noBias(fc.nat(9999)), fc.option(fc.noBias(fc.nat(9999)), { freq: 2 }), oddValues);
  return fc.tuple(samples, fc.array(edit, { maxLength: 2 })).map(([sample, edits]) => {
    const root = { value: structuredClone(sample) };
    for (const [target, donor, odd] of edits) {
      const places = placesIn(root);
      const [holder, key] = places[target % places.length];
      const [donorHolder, donorKey] = places[(donor ?? 0) % places.length];
      holder[key] = structuredClone(donor === null ? odd : donorHolder[donorKey]);
    }
    return root.value;
  });
}

function placesIn(value: unknown): [Record<string, unknown>, string][] {
  if (typeof value !== "object" || value === null) return [];
  const holder = value as Record<string, unknown>;
  return Object.keys(holder).flatMap((key) => [[holder, key], ...placesIn(holder[key])]);
}
