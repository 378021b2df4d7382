import { followsSun } from "../evaluate/place-needs.ts";
import { tryProgram } from "../evaluate/program.ts";
import { leavesOf, USES } from "../language/ast.ts";
import { hasCoordinates } from "../place/place.ts";
import type { ScheduleDocument } from "../schedule/document.ts";
import { documentEnvironment } from "../schedule/document.ts";
import type { DayRange } from "../time/calendar.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { Tabulator } from "../timetable/tabulator.ts";
import { patternOn, smoothPattern } from "../timetable/timetable.ts";

/** The wall times at which the sun turns some clause of a schedule on or off. */
export function sunEdgesOf(document: ScheduleDocument, range: DayRange): Set<number> {
  const environment = documentEnvironment(document);
  const edges = new Set<number>();
  if (!hasCoordinates(environment.place)) return edges;
  for (const { source, enabled } of document.rules) {
    const { program } = enabled ? tryProgram(source, environment) : {};
    if (!program || !followsSun(program.root)) continue;
    for (const leaf of leavesOf(program.root).filter((each) => followsSun(each) && each.uses & USES.time)) {
      const tabulator = new Tabulator(program, leaf);
      if (!tabulator.needsWindow) continue;
      const { on } = tabulator.tabulate(range);
      for (let day = range.fromDay; day < range.toDay; day++)
        for (const ms of smoothPattern(patternOn(on, day))) if (ms % MS_PER_DAY !== 0) edges.add(day * MS_PER_DAY + ms);
    }
  }
  return edges;
}
