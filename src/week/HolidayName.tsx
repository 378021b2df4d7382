import type { ReactElement } from "react";
import { MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import { type Edges, minus, plus, spansOf } from "../timetable/edges.ts";
import { ALL_DAY } from "../timetable/timetable.ts";
import { place } from "./geometry.ts";

const ROOM_MS = 4 * MS_PER_HOUR;

const hasRoom = ([fromMs, toMs]: number[]): boolean => toMs - fromMs >= ROOM_MS;

/** In the hours that the holiday took, or else where the day first has room. */
export function HolidayName({ name, taken, shown }: { name: string; taken: Edges; shown: Edges }): ReactElement {
  const inTaken = spansOf(taken).find(hasRoom);
  const free = spansOf(minus(ALL_DAY, plus(shown, taken))).find(hasRoom);
  return (
    <div
      className={inTaken ? "band holiday-name" : "band holiday-name chip"}
      style={place(...(inTaken ?? free ?? [MS_PER_HOUR * 2, MS_PER_DAY]))}
    >
      <span>{name}</span>
    </div>
  );
}
