import type { Spot } from "../hours/edit/blocks.ts";
import { MS_PER_DAY } from "../time/units.ts";
import type { LocalDay } from "../timetable/local-days.ts";

// What lies under a point of the screen. The surface lets events through to the cells, so they cannot tell.

function columnAt(surface: HTMLElement, x: number): number {
  const { left, width } = surface.getBoundingClientRect();
  return Math.min(Math.max(Math.floor(((x - left) / width) * 7), 0), 6);
}

export function spotAt(surface: HTMLElement, days: readonly LocalDay[], x: number, y: number): Spot {
  const { top, height } = surface.getBoundingClientRect();
  return { day: days[columnAt(surface, x)].epochDay, ms: Math.min(Math.max((y - top) / height, 0), 1) * MS_PER_DAY };
}

export function elementAt(surface: HTMLElement, selector: string, x: number, y: number): HTMLElement | undefined {
  return [...surface.children[columnAt(surface, x)].querySelectorAll<HTMLElement>(selector)].find((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    return x >= left && x <= right && y >= top && y <= bottom;
  });
}

/** The rule whose bar is there, unless it is the given one. */
export function otherRuleAt(surface: HTMLElement, ruleId: string, x: number, y: number): string | undefined {
  const found = elementAt(surface, "[data-rule]", x, y)?.dataset.rule;
  return found === ruleId ? undefined : found;
}
