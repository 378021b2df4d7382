import { SHELL_HINT } from "./report.ts";

const OFFICE = "'$WEEKDAY IN {MON..FRI} AND $TIME BETWEEN {09:00, 17:00}'";

export const EXAMPLES = {
  check: [
    `daypart check ${OFFICE}`,
    "daypart check --file playlists.json --strict --no-gaps",
    "daypart check --file hours.rule --fix",
  ],
  eval: [
    "daypart eval '$TIME >= 09:00' --at 2026-03-23T10:30 --tz Europe/Berlin",
    `daypart eval 'stock > 0' --data '{"stock": 3}'`,
    "daypart eval 'workday($DATE)' --region DE-BY --at 2026-03-23",
  ],
  hours: [
    `daypart hours ${OFFICE} --tz Europe/Berlin`,
    "daypart hours --file playlists.json --from 2026-03-23 --json",
    "daypart hours '$DAYLIGHT' --coordinates -33.87,151.21 --tz Australia/Sydney",
  ],
  format: ["daypart format --readable '$TIME>=32400000 and $WEEKDAY=1'"],
  export: [
    `daypart export ${OFFICE}`,
    "daypart export --file playlists.json --format ics --from 2026-03-01 --to 2026-03-31",
    "daypart export 'NOT holiday($DATE)' --region FR --from 2026-01-01 --to 2026-12-31",
  ],
  link: ["daypart link '$WEEKDAY = SAT' --tz Europe/Berlin --base https://example.com/daypart/"],
  serve: ["daypart serve --port 3000", "DAYPART_TOKEN=secret daypart serve --host 0.0.0.0"],
};

export function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`;
}

export const ABOUT_RULES = `
A rule comes as an argument, from --file, or from standard input. A share link works in its place.
${SHELL_HINT}
Holidays need --region, and the sun needs --coordinates and --tz, unless the schedule or link has its own.

Exit code: 0 for fine or true, 1 for problems or false, 2 for wrong use or a failure to evaluate.`;
