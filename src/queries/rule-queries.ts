// The questions that the page asks about a rule or a schedule. Each takes and gives plain data, so that it can run in a worker.
export { allDays, brokenRules } from "./all-rules.ts";
export { compare, differences } from "./compare.ts";
export { isEmpty, ruleDays, status, upcoming } from "./days.ts";
export { changeSeason, exceptions, removeException, seasons } from "./exceptions.ts";
export { holidays, setHolidayPolicy } from "./holidays.ts";
export { hover } from "./hover.ts";
export { hoursUnderSteadySun, placeMarks } from "./place-marks.ts";
export { report } from "./report.ts";
export { review } from "./review.ts";
export { closeDuringEvents, deviceCautions, portable, rewrite } from "./rewrites.ts";
export { blockToEdit, dayToCopy, paint } from "./strokes.ts";
export { why } from "./why.ts";
