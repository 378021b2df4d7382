import { type DocumentInput, readDocument, type ScheduleDocument } from "../../schedule/document.ts";
import { browserZone } from "./workspace.ts";

export interface Example extends DocumentInput {
  name: string;
}

/** What a first visit shows. */
export const FIRST_EXAMPLE: Example = {
  name: "Harbour café",
  rules: [
    {
      name: "Opening hours",
      source: [
        "// Weekdays, and brunch on Saturday",
        "(",
        "  ($WEEKDAY IN {MON..FRI} AND $TIME BETWEEN {08:30, 17:00})",
        "  OR ($WEEKDAY = SAT AND $TIME BETWEEN {10:00, 14:15})",
        ")",
        "AND $DATE != JAN 1",
      ].join("\n"),
    },
  ],
};

export function exampleDocument(example: Example): ScheduleDocument {
  return readDocument({ ...example, timeZone: browserZone() });
}
