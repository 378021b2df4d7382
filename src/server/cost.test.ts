import { expect, it } from "vitest";
import { MAX_STEPS, withBudget } from "../evaluate/budget.ts";
import { bounded, charge } from "./cost.ts";

it("gives each request the whole budget and no more", () => {
  const costing = (steps: number) => () => bounded(() => charge("to", steps, ""));
  expect(costing(MAX_STEPS)).not.toThrow();
  expect(costing(MAX_STEPS + 1)).toThrow("to: This would pass the limit of 120,000,000 steps");
  expect(costing(MAX_STEPS)).not.toThrow();
});

it("stops work that counts no steps, and leaves the budget whole for the next request", () => {
  const endless = (): never => {
    for (;;);
  };
  expect(() => bounded(() => withBudget(endless, 1))).toThrow("longer than the limit of 2 seconds");
  expect(() => bounded(() => charge("to", MAX_STEPS, ""))).not.toThrow();
});
