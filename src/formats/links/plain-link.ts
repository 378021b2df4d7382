import { hasCoordinates } from "../../place/place.ts";
import type { ScheduleDocument } from "../../schedule/document.ts";
import { placeOf } from "../../schedule/document-place.ts";
import type { LinkView } from "./link.ts";

/** The fragment that people can read and write by hand. It has room for one rule and no data. */
export function toPlainLink(document: ScheduleDocument, { week, shown }: LinkView = {}): string {
  const { rules, timeZone, weekdayZero } = document;
  const place = placeOf(document);
  const region = place.region === undefined ? "" : `&region=${encodeURIComponent(place.region)}`;
  const coordinates = hasCoordinates(place)
    ? `&coordinates=${place.latitude.toFixed(6).replace(/\.?0+$/, "")},${place.longitude.toFixed(6).replace(/\.?0+$/, "")}`
    : "";
  const source = (rules.find(({ id }) => id === shown) ?? rules[0])?.source ?? "FALSE";
  // Chat programs cut brackets and full stops off the end of a link, so those are escaped too.
  const escaped = encodeURIComponent(source.replace(/\p{Cs}/gu, "\ufffd")).replace(
    /[!'()*.~]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `#rule=${escaped}&tz=${timeZone.replace("+", "%2B")}${week ? `&week=${week}` : ""}${weekdayZero === "monday" ? "&zero=monday" : ""}${region}${coordinates}`;
}
