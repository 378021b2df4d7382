import type { Place } from "../../place/place.ts";
import type { ScheduleDocument } from "../../schedule/document.ts";

export type DateOrder = "dmy" | "mdy";

export interface ImportOptions {
  /** The zone of the new document, into which calendar events are converted. UTC unless said. */
  timeZone?: string;
  /** The place of the new document, unless it brings its own. */
  place?: Place;
  /** How to read 03/04/2026, where the file itself does not show it. */
  dateOrder?: DateOrder;
  /** ISO dates, both included, that bound recurrences. From their own start to two years from today unless said. */
  from?: string;
  to?: string;
}

/** Something that was left out, or that came in with an error. */
export interface ImportProblem {
  code: string;
  /** Names the place: a row, a playlist or an event. */
  message: string;
  /** From 1, as a spreadsheet numbers it. */
  row?: number;
}

export interface Imported {
  document: ScheduleDocument;
  problems: ImportProblem[];
  format: "document" | "link" | "playlists" | "csv" | "icalendar" | "text";
  /** Where a calendar has events that repeat: the last date, in ISO form, to which they are written out. */
  repeatsUntil?: string;
}
