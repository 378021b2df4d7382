import { expect, it } from "vitest";
import { barsOf } from "./lanes.ts";

const slot = (start, end, ids) => ({ start, end, ruleIds: [...ids] });

it("keeps a rule whole and in its lane while others come and go", () => {
  expect(barsOf([slot(7, 9, "an"), slot(9, 10, "n"), slot(10, 12, "bn"), slot(12, 14, "c")])).toEqual([
    { start: 7, end: 9, ruleId: "a", left: 0, width: 0.5 },
    { start: 7, end: 12, ruleId: "n", left: 0.5, width: 0.5 },
    { start: 10, end: 12, ruleId: "b", left: 0, width: 0.5 },
    { start: 12, end: 14, ruleId: "c", left: 0, width: 1 },
  ]);
});

it("counts the rules that have no lane, and gives them one when it is free", () => {
  const bars = barsOf([slot(0, 1, "abcdefgh"), slot(1, 2, "bch")]);
  expect(bars.map(({ start, end, ruleId, more }) => `${ruleId ?? `+${more}`} ${start}-${end}`)).toEqual([
    "a 0-1",
    "b 0-2",
    "c 0-2",
    "d 0-1",
    "e 0-1",
    "+3 0-1",
    "h 1-2",
  ]);
});
