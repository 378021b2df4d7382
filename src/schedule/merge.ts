import { orError, RuleError } from "../base/errors.ts";
import { followsSun, holidayCallsIn } from "../evaluate/place-needs.ts";
import { tryProgram } from "../evaluate/program.ts";
import type { Place } from "../place/place.ts";
import { hasCoordinates, isNowhere, sameCoordinates } from "../place/place.ts";
import { makeReadable } from "../rule/rewrite.ts";
import type { ScheduleDocument } from "./document.ts";
import { documentEnvironment } from "./document.ts";
import { placeOf } from "./document-place.ts";

/** Another document's rules and data, as they must be to mean the same in this one. Where both have a field, this one's stays. */
export function adoptedInto(own: ScheduleDocument, other: ScheduleDocument): Pick<ScheduleDocument, "rules" | "data"> {
  const rules = other.rules.map((rule) => {
    if (other.weekdayZero === own.weekdayZero) return rule;
    // Weekday numbers that were counted from the other day become names, which mean the same in both.
    const named = orError(() => makeReadable(rule.source, documentEnvironment(other)));
    return named instanceof RuleError ? rule : { ...rule, source: named };
  });
  const hasData = JSON.stringify(other.data) !== "{}";
  return { rules, data: hasData ? { ...(other.data as object), ...(own.data as object) } : own.data };
}

/** The place that added rules will follow: this document's, with any part that it lacks taken from theirs. */
export function placeWithAdded(own: ScheduleDocument, other: ScheduleDocument): { place: Place; caution?: string } {
  const [here, there] = [own, other].map(placeOf);
  const environment = documentEnvironment(other);
  const roots = other.rules.flatMap(({ source }) => tryProgram(source, environment).program?.root ?? []);
  const [needsRegion, needsSun] = [
    roots.some((root) => holidayCallsIn(root, environment).length > 0),
    roots.some(followsSun),
  ];
  const taken = {
    ...(needsRegion && here.region === undefined && { region: there.region }),
    ...(needsSun && !hasCoordinates(here) && { latitude: there.latitude, longitude: there.longitude }),
  };
  if (isNowhere(here) && !isNowhere(taken))
    return {
      place: there,
      caution: `The schedule took their place too${own.timeZone === other.timeZone ? "" : `, but its time zone stays ${own.timeZone}`}.`,
    };
  const place = { ...here, ...taken };
  const differs = (needsRegion && place.region !== there.region) || (needsSun && !sameCoordinates(place, there));
  if (differs)
    return { place, caution: "They were made for another place, and now follow this schedule's holidays and sun." };
  return isNowhere(taken)
    ? { place: here }
    : { place, caution: "What this schedule's place lacked was taken from theirs." };
}
