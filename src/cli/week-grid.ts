import { lengthText, shortDateText } from "../time/display.ts";
import { MS_PER_HOUR } from "../time/units.ts";
import { both, mergeEdges } from "../timetable/edges.ts";
import { elapsedMs, type LocalDay } from "../timetable/local-days.ts";
import type { Paint } from "./terminal.ts";

/** Half an hour to a character keeps the grid within 80 columns. */
const CELL_MS = MS_PER_HOUR / 2;
const CELLS = 48;
const LABEL_WIDTH = "Mon 23 Mar".length;

function cellOf(day: LocalDay, index: number): string {
  const cell = [index * CELL_MS, (index + 1) * CELL_MS];
  const [wholeMs, onMs] = [elapsedMs(day, cell), elapsedMs(day, mergeEdges(day.shown, cell, both))];
  if (wholeMs === 0) return " ";
  if (onMs === 0) return "·";
  return onMs === wholeMs ? "█" : "▒";
}

function rowOf(day: LocalDay, paint: Paint): string {
  const label = shortDateText(day.epochDay)
    .replace(/ \d+$/, "")
    .replace(/ (\d) /, "  $1 ");
  const cells = Array.from({ length: CELLS }, (_, index) => cellOf(day, index))
    .join("")
    .replace(/[█▒]+|·+/g, (run) => paint(run[0] === "·" ? "dim" : "green", run));
  const onMs = elapsedMs(day, day.shown);
  const change = day.skipped.length + day.repeated.length > 0 ? `(a day of ${lengthText(elapsedMs(day))})` : "";
  return [label, cells, onMs > 0 && lengthText(onMs), change].filter(Boolean).join("  ");
}

export function gridLines(days: readonly LocalDay[], paint: Paint): string[] {
  const hours = Array.from({ length: 8 }, (_, index) => String(index * 3).padStart(2, "0")).join("    ");
  return [`${" ".repeat(LABEL_WIDTH)}  ${hours}`, ...days.map((day) => rowOf(day, paint))];
}
