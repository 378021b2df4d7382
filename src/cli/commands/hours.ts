import { compileSchedule, type Interval } from "../../index.ts";
import { zoneOf } from "../../rule/inputs.ts";
import { whileTabulating } from "../../rule/reporting.ts";
import { documentEnvironment } from "../../schedule/document.ts";
import { whenShown } from "../../schedule/lineup.ts";
import { mistakesIn } from "../../schedule/mistakes.ts";
import { startOfWeek } from "../../time/calendar.ts";
import { dateSpanText, lengthText } from "../../time/display.ts";
import { dayOf } from "../../time/units.ts";
import type { Zone } from "../../time/zone.ts";
import { localDays } from "../../timetable/local-days.ts";
import { requireWhole, withRule } from "../failure.ts";
import type { Flags } from "../flags.ts";
import { type Input, readInput } from "../input.ts";
import { type CommandResult, EXIT, lines, warningNotes } from "../result.ts";
import { paintFor, printable } from "../terminal.ts";
import { gridLines } from "../week-grid.ts";
import { dayIn, intervalText, NOW, readWhen, wholeDay, windowIn } from "../when.ts";

const MONDAY = 1;
/** A longer window is still listed in full, under a drawing of its first week. */
const MOST_DRAWN_DAYS = 31;

function windowFor({ week = "" }: Input, zone: Zone, { at, from, to }: Flags): { from: number; to: number } {
  const start = from ?? wholeDay(startOfWeek(dayIn(zone, at ?? readWhen(week) ?? NOW), MONDAY));
  return windowIn(zone, start, to, (firstDay) => firstDay + 6);
}

function totalMs(intervals: readonly Interval[]): number {
  return intervals.reduce((sum, { start, end }) => sum + end - start, 0);
}

export async function hoursCommand(argument: string | undefined, flags: Flags): Promise<CommandResult> {
  const input = await readInput(argument, flags);
  requireWhole(input);
  const environment = documentEnvironment(input.document);
  const { timeZone } = environment;
  const isLone = input.document.rules.length === 1;
  // A rule that is asked for by itself is drawn even if its schedule has it switched off.
  const rules = input.document.rules.map((rule) => ({ ...rule, enabled: rule.enabled || isLone }));
  const zone = zoneOf(timeZone);
  const window = windowFor(input, zone, flags);
  const exact = rules.map(({ enabled }, index) =>
    enabled ? withRule(input, index, (rule) => rule.intervals({ ...window, ...environment })) : [],
  );
  const json = { timeZone, ...window };
  const notes = warningNotes(mistakesIn({ ...input.document, rules }));
  if (flags.json && isLone) return { code: EXIT.fine, notes, output: "", json: { ...json, intervals: exact[0] } };

  const schedule = compileSchedule({ ...input.document, rules });
  const [fromDay, lastDay] = [dayOf(zone.wallAt(window.from)), dayOf(zone.wallAt(window.to - 1))];
  const days = { fromDay, toDay: lastDay - fromDay < MOST_DRAWN_DAYS ? lastDay + 1 : fromDay + 7 };
  const { entries } = schedule.ruleTimes(days);
  const slots = schedule.slots(window);
  const names = new Map(rules.map(({ id, name }) => [id, name]));
  const namesOf = (ids: string[]): string[] => ids.map((id) => names.get(id) ?? id);
  if (flags.json) {
    const intervals = slots.map((slot) => ({ ...slot, names: namesOf(slot.ruleIds) }));
    return { code: EXIT.fine, notes, output: "", json: { ...json, intervals } };
  }

  const paint = paintFor(process.stdout);
  const grids = whileTabulating("", () => whenShown(entries)).flatMap(({ id, table }) => [
    ...(isLone ? [] : [paint("bold", printable(names.get(id) ?? id))]),
    ...gridLines(localDays(table, zone, days), paint),
    "",
  ]);
  const list = slots.map((slot) =>
    [intervalText(zone, slot), !isLone && printable(namesOf(slot.ruleIds).join(", "))].filter(Boolean).join("  "),
  );
  const heading = paint("bold", `${dateSpanText(fromDay, lastDay)}, ${timeZone}`);
  const total = `On for ${lengthText(totalMs(slots))} of ${lengthText(window.to - window.from)}.`;
  return { code: EXIT.fine, notes, output: lines([heading, "", ...grids, ...list, total]), json };
}
