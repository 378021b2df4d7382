import { orError, RuleError } from "../base/errors.ts";
import { environmentKey } from "../evaluate/environment.ts";
import type { Program } from "../evaluate/program.ts";
import { parseProgram, runnable } from "../evaluate/program.ts";
import type { ParseMemory } from "../language/strict-parser.ts";
import { zoneOf } from "../rule/inputs.ts";
import type { Zone } from "../time/zone.ts";
import { derive, Tabulator, type TimetableSource } from "../timetable/tabulator.ts";
import { smooth } from "../timetable/timetable.ts";
import type { Subject } from "./subject.ts";

export interface Session {
  program: Program;
  zone: Zone;
  tabulator: Tabulator;
  /** The rule as people see it, without stray milliseconds. */
  shown: TimetableSource;
}

/** The rule on screen, the one before it, and one to compare with. */
const KEPT_SESSIONS = 3;
const recent: { source: string; key: string; session: Session | RuleError }[] = [];
const memory: ParseMemory = {};

function startSession({ source, environment }: Subject): Session {
  const program = parseProgram(source, environment, { memory });
  const tabulator = new Tabulator(program);
  return { program, zone: zoneOf(environment.timeZone), tabulator, shown: derive([tabulator], smooth) };
}

/** Every panel asks about the same text, so it is parsed and tabulated once. */
export function sessionOf(subject: Subject): Session {
  const { source } = subject;
  const key = environmentKey(subject.environment);
  let kept = recent.find((known) => known.source === source && known.key === key);
  if (!kept) {
    kept = { source, key, session: orError(() => startSession(subject)) };
    recent.unshift(kept);
    recent.length = Math.min(recent.length, KEPT_SESSIONS);
  }
  if (kept.session instanceof RuleError) throw kept.session;
  // Not kept with the errors, since the holidays may be here by the next time.
  runnable(kept.session.program);
  return kept.session;
}
