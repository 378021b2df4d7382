import { RuleError } from "../base/errors.ts";
import { LIMITS, mebibytes } from "../base/limits.ts";
import { countText } from "../base/prose.ts";
import { followsSun } from "../evaluate/place-needs.ts";
import type { Program } from "../evaluate/program.ts";
import type { Style } from "../hours/write/style.ts";
import { writeTimetable } from "../hours/write/write-hours.ts";
import { isChain, type Node } from "../language/ast.ts";
import { bracketed, FALSE, type Phrase, test } from "../language/phrase.ts";
import { portableFault } from "../language/portable-dialect.ts";
import { print } from "../language/print.ts";
import type { DayRange } from "../time/calendar.ts";
import { lengthText } from "../time/display.ts";
import { Knowledge } from "../timetable/knowledge.ts";
import { boundsWithYears, daysOfYearTest, daysSpanned } from "../timetable/reach.ts";
import { Tabulator, timetableIn } from "../timetable/tabulator.ts";
import { ALL_DAYS } from "../timetable/timetable.ts";
import { writeWindow } from "./device-window.ts";
import { withSunRounded } from "./rounded-sun.ts";

/** Written out over more than five years, a rule would be longer than anyone has asked for. */
const LONGEST_OWN_RANGE_DAYS = 5 * 366;

export interface DeviceText {
  /** One line that a device reads, bracketed so that precedence cannot matter. */
  text: string;
  /** For a rule that follows the sun: how far the text can be from it, and how long it is, as a sentence. */
  sunNote?: string;
}

/** `sunErrorMs` is present where the sun's times were rounded. */
type Written = Phrase & { sunErrorMs?: number };

export function deviceText(program: Program, range?: DayRange): DeviceText {
  const { text, sunErrorMs } = portablePhrase(program, range);
  if (text.length > LIMITS.ruleBytes)
    throw new RuleError(
      "too-long",
      `The device's text would be longer than the limit of ${mebibytes(LIMITS.ruleBytes)}. Try a shorter range.`,
    );
  if (sunErrorMs === undefined) return { text };
  const error = sunErrorMs === 0 ? "exact" : `at most ${lengthText(sunErrorMs)} off`;
  return {
    text,
    sunNote: `The sun is written as clock times in ${program.environment.timeZone}, which neighbouring days share. They are ${error}, and the text has ${countText(text.length, "character")}.`,
  };
}

function writeOver(tabulator: Tabulator, range: DayRange, style: Style): Written {
  const exact = timetableIn(tabulator, range);
  if (!followsSun(tabulator.program.root)) return writeWindow(exact, range, style);
  const { table, errorMs } = withSunRounded(tabulator.program, exact, range);
  return { ...writeWindow(table, range, style), sunErrorMs: errorMs };
}

function portablePhrase(program: Program, range?: DayRange): Written {
  const style = { raw: true, weekdayZero: program.environment.weekdayZero };
  const knowledge = Knowledge.of(program);

  // Clause by clause, so that the author's structure is kept. Undefined once a clause needs data or the calendar.
  function translate(node: Node): Phrase | undefined {
    if (isChain(node)) {
      const parts = node.operands.map(translate);
      if (!parts.every((part) => part !== undefined)) return undefined;
      return {
        kind: node.kind,
        text: parts
          .map((part) => (part.kind === node.kind ? part.text : bracketed(part)))
          .join(` ${node.kind.toUpperCase()} `),
      };
    }
    if (node.kind === "group" || node.kind === "not") {
      const inner = translate(node.kind === "group" ? node.inner : node.operand);
      return inner && test(node.kind === "group" ? `(${inner.text})` : `NOT ${bracketed(inner)}`);
    }
    if (!portableFault(node)) return test(print(node));
    const table = knowledge.table(node) ?? daysOfYearTest(program, node);
    return table && writeTimetable(table, style);
  }

  const translated = translate(program.root);
  if (translated) return translated;
  const tabulator = new Tabulator(program);
  if (!tabulator.needsWindow) return writeTimetable(timetableIn(tabulator, ALL_DAYS), style);
  if (range) return writeOver(tabulator, range, style);
  // A rule that keeps itself to some dates brings its own range.
  const own = daysSpanned(boundsWithYears(knowledge, program.root).may);
  if (!own) return FALSE;
  if (own.toDay - own.fromDay <= LONGEST_OWN_RANGE_DAYS) return writeOver(tabulator, own, style);
  throw new RuleError(
    "range-needed",
    `This rule uses the ${followsSun(program.root) ? "sun" : "calendar"} in a way that a device cannot. Give a range of dates, \`from\` and \`to\`, to write it out over.`,
  );
}
