import { expect, it } from "vitest";
import { draftOf } from "./geometry.ts";

const HOUR = 3_600_000;
const block = { day: 10, fromMs: 9 * HOUR, toMs: 17 * HOUR };
const dragged = (kind, fromHour, day, toHour) =>
  draftOf({ kind, block, turnsOn: true }, { day: 10, ms: fromHour * HOUR }, { day, ms: toHour * HOUR }, HOUR / 4)
    .stroke;
const strip = (day, from, to) => ({ day, fromMs: from * HOUR, toMs: to * HOUR });

it("paints a rectangle that is snapped, whichever way it is dragged", () => {
  expect(dragged("paint", 12.1, 9, 10.2)).toEqual({
    kind: "paint",
    marks: [strip(9, 10.25, 12), strip(10, 10.25, 12)],
  });
});

it("holds a block by the edge that is dragged, and gives each day the strip that it crossed", () => {
  expect(dragged("end", 17, 11, 15)).toEqual({
    kind: "resize",
    at: { day: 10, ms: 17 * HOUR - 1 },
    grows: false,
    marks: [strip(10, 15, 17), strip(11, 15, 17)],
  });
  expect(dragged("start", 9, 10, 8)).toMatchObject({ at: { ms: 9 * HOUR }, grows: true, marks: [strip(10, 8, 9)] });
  expect(dragged("start", 9, 10, 9.05).marks).toEqual([]);
});

it("keeps a moved block within the day", () => {
  expect(dragged("move", 10, 12, 23)).toMatchObject({ kind: "move", byDays: 2, byMs: 7 * HOUR });
});
