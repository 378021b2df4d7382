/** Each event is its lines, with `|` between them. */
export function calendar(...events: string[]): string {
  const body = events.map((event) => (event.startsWith("BEGIN") ? event : `BEGIN:VEVENT|${event}|END:VEVENT`));
  return ["BEGIN:VCALENDAR", ...body, "END:VCALENDAR"].join("|").replaceAll("|", "\r\n");
}
