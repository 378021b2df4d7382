import { compileSchedule, type Interval, RuleError } from "../../index.ts";
import { zoneOf } from "../../rule/inputs.ts";
import { whileTabulating } from "../../rule/reporting.ts";
import { documentEnvironment } from "../../schedule/document.ts";
import { type Slot, whenShown } from "../../schedule/lineup.ts";
import { mistakesIn } from "../../schedule/mistakes.ts";
import { startOfWeek } from "../../time/calendar.ts";
import { dateSpanText, lengthText } from "../../time/display.ts";
import { dayOf } from "../../time/units.ts";
import type { Zone } from "../../time/zone.ts";
import { daysAround } from "../../timetable/intervals.ts";
import { localDays } from "../../timetable/local-days.ts";
import { requireWhole, requireZone, withRule } from "../failure.ts";
import type { Flags } from "../flags.ts";
import { readInput } from "../input.ts";
import type { Output } from "../output.ts";
import { type CommandResult, EXIT, lines, warningNotes } from "../result.ts";
import { paintFor, printable } from "../terminal.ts";
import { gridLines } from "../week-grid.ts";
import { dayIn, intervalText, NOW, readWhen, wholeDay, windowIn } from "../when.ts";

const MONDAY = 1;
/** A longer window is still listed in full, under a drawing of its first week. */
const MOST_DRAWN_DAYS = 31;

function windowFor(zone: Zone, { at, from, to }: Flags, week = ""): { from: number; to: number } {
  const start = from ?? wholeDay(startOfWeek(dayIn(zone, at ?? readWhen(week) ?? NOW), MONDAY));
  return windowIn(zone, start, to, (firstDay) => firstDay + 6);
}

function* withNames(slots: Iterable<Slot>, nameOf: (id: string) => string): Generator<Slot & { names: string[] }> {
  for (const { start, end, ruleIds } of slots) yield { start, end, ruleIds, names: ruleIds.map(nameOf) };
}

export async function hoursCommand(argument: string | undefined, flags: Flags): Promise<CommandResult> {
  const input = await readInput(argument, flags, (zone) => windowFor(zone, flags));
  requireWhole(input);
  requireZone(input);
  const environment = documentEnvironment(input.document);
  const { timeZone } = environment;
  const isLone = input.document.rules.length === 1;
  // A rule that is asked for by itself is drawn even if its schedule has it switched off.
  const rules = input.document.rules.map((rule) => ({ ...rule, enabled: rule.enabled || isLone }));
  const zone = zoneOf(timeZone);
  const window = windowFor(zone, flags, input.week);
  const intervalsOf = (index: number): Interval[] =>
    withRule(input, index, (rule) => rule.intervals({ ...window, ...environment }));
  const fine = (output: Output, intervals?: Iterable<Interval>): CommandResult => ({
    code: EXIT.fine,
    notes: warningNotes(mistakesIn({ ...input.document, rules })),
    output,
    json: { timeZone, ...window, intervals },
  });
  if (flags.json && isLone) return fine("", intervalsOf(0));
  // A schedule passes over a rule that fails, but a script should hear of it.
  for (const [index, { enabled }] of rules.entries()) if (enabled) intervalsOf(index);

  const schedule = compileSchedule({ ...input.document, rules });
  const [fromDay, lastDay] = [dayOf(zone.wallAt(window.from)), dayOf(zone.wallAt(window.to - 1))];
  const days = { fromDay, toDay: lastDay - fromDay < MOST_DRAWN_DAYS ? lastDay + 1 : fromDay + 7 };
  const { entries } = schedule.ruleTimes(days);
  // Within a schedule each rule has a smaller budget than it has by itself.
  const [tooCostly] = whileTabulating("", () => schedule.ruleTimes(daysAround(window.from, window.to)).broken);
  if (tooCostly) throw new RuleError("too-costly", `${tooCostly.message} Choose a shorter range.`);
  const slots = schedule.eachSlot(window);
  const names = new Map(rules.map(({ id, name }) => [id, flags.json ? name : printable(name)]));
  const nameOf = (id: string): string => names.get(id) ?? id;
  if (flags.json) return fine("", withNames(slots, nameOf));

  const paint = paintFor(process.stdout);
  const shown = whileTabulating("", () => whenShown(entries));
  function* text(): Generator<string> {
    yield lines([paint("bold", `${dateSpanText(fromDay, lastDay)}, ${timeZone}`), ""]);
    for (const { id, table } of shown) {
      if (!isLone) yield lines([paint("bold", nameOf(id))]);
      yield lines([...gridLines(localDays(table, zone, days), paint), ""]);
    }
    let totalMs = 0;
    for (const slot of slots) {
      const showing = isLone ? "" : slot.ruleIds.map(nameOf).join(", ");
      yield `${intervalText(zone, slot)}${showing && `  ${showing}`}\n`;
      totalMs += slot.end - slot.start;
    }
    yield `On for ${lengthText(totalMs)} of ${lengthText(window.to - window.from)}.\n`;
  }
  return fine(text());
}
