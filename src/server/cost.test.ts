import { expect, it } from "vitest";
import { ifAffordable, MAX_STEPS, spend, withBudget } from "../base/budget.ts";
import { charge, ifWithin, withDeadline } from "./cost.ts";

function costing(steps: number): string {
  return withDeadline(() => {
    charge("to", steps, "");
    return "done";
  });
}

it("gives each request the whole budget and no more", () => {
  expect(costing(MAX_STEPS)).toBe("done");
  expect(() => costing(MAX_STEPS + 1)).toThrow("to: This would pass the limit of 120,000,000 steps");
  expect(costing(MAX_STEPS)).toBe("done");
});

it("gives no answer where a short budget made work be skipped or refused", () => {
  const optional = (): string => {
    spend(MAX_STEPS / 2);
    return "done";
  };
  const work = (): string => ifAffordable(optional) ?? "skipped";
  expect([ifWithin(1000, work), ifWithin(MAX_STEPS, work)]).toEqual([undefined, "done"]);
  expect(() => ifWithin(1000, () => charge("to", 1001, ""))).not.toThrow();
});

it("stops work that counts no steps, and leaves the budget whole for the next request", () => {
  const endless = (): never => {
    for (;;);
  };
  expect(() => withDeadline(() => withBudget(endless, 1))).toThrow("longer than the limit of 2 seconds");
  expect(costing(MAX_STEPS)).toBe("done");
});
