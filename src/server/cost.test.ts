import { expect, it } from "vitest";
import { ifAffordable, MAX_STEPS, spend, withBudget } from "../base/budget.ts";
import { bounded, charge } from "./cost.ts";

function costing(steps: number): string {
  return bounded(0, () => {
    charge("to", steps, "");
    return "done";
  });
}

it("gives each request the whole budget and no more", () => {
  expect(costing(MAX_STEPS)).toBe("done");
  expect(() => costing(MAX_STEPS + 1)).toThrow("to: This would pass the limit of 120,000,000 steps");
  expect(costing(MAX_STEPS)).toBe("done");
});

it("does not skip a small request's optional work", () => {
  const optional = (): string => {
    spend(MAX_STEPS / 2);
    return "done";
  };
  expect(bounded(0, () => ifAffordable(optional) ?? "skipped")).toBe("done");
});

it("stops work that counts no steps, and leaves the budget whole for the next request", () => {
  const endless = (): never => {
    for (;;);
  };
  expect(() => bounded(1_000_000, () => withBudget(endless, 1))).toThrow("longer than the limit of 2 seconds");
  expect(costing(MAX_STEPS)).toBe("done");
});
