import type { Program } from "../../evaluate/settings.ts";
import { type Diagnostic, RuleError } from "../../language/diagnostic.ts";
import type { ParseMemory } from "../../language/strict-parser.ts";
import { zoneOf } from "../../rule/inputs.ts";
import { programOf } from "../../rule/program.ts";
import { orError } from "../../rule/reporting.ts";
import { type Drawable, Drawing, derive } from "../../schedule/drawing.ts";
import { smooth } from "../../schedule/timetable.ts";
import type { WeekdayZero } from "../../time/calendar.ts";
import type { Zone } from "../../time/zone.ts";

/** A rule with all that its times depend on, as plain values that can cross to a worker. */
export interface Subject {
  source: string;
  weekdayZero: WeekdayZero;
  dataJson: string;
  timeZone: string;
  /** Which rule of which document this is, where that matters. */
  key?: string;
}

export interface Session {
  program: Program;
  data: unknown;
  zone: Zone;
  drawing: Drawing;
  /** The rule as people see it, without stray milliseconds. */
  shown: Drawable;
}

export interface Failure {
  code: string;
  message: string;
  diagnostics: Diagnostic[];
}

/** The rule on screen, the one before it, and one to compare with. */
const KEPT_SESSIONS = 3;
const recent: { subject: Subject; session: Omit<Session, "zone"> | RuleError }[] = [];
const parseMemory: ParseMemory = {};

/** Every panel asks about the same text, so it is parsed and drawn once. */
export function sessionOf(subject: Subject): Session {
  const { source, weekdayZero, dataJson } = subject;
  let entry = recent.find(
    ({ subject: known }) => known.source === source && known.weekdayZero === weekdayZero && known.dataJson === dataJson,
  );
  if (!entry) {
    const session = orError(() => {
      const [program, data] = [programOf(source, { weekdayZero }, parseMemory), JSON.parse(dataJson) as unknown];
      const drawing = new Drawing(program, data);
      return { program, data, drawing, shown: derive([drawing], smooth) };
    });
    entry = { subject, session };
    recent.unshift(entry);
    recent.length = Math.min(recent.length, KEPT_SESSIONS);
  }
  if (entry.session instanceof RuleError) throw entry.session;
  return { ...entry.session, zone: zoneOf(subject.timeZone) };
}
