import { RuleError } from "../base/errors.ts";

export interface ApiSettings {
  /** With one, every route but the health check needs it. */
  token?: string;
  /** The origins whose pages may call the API, or `*`. */
  corsOrigins: string[];
}

function originOf(text: string): string {
  const origin = URL.canParse(text) ? new URL(text).origin : "null";
  if (text === "*" || origin !== "null") return text === "*" ? text : origin;
  throw new RuleError("invalid-setting", `“${text}” is not an origin for CORS. Expected https://example.com or *.`);
}

export function settingsFrom({ DAYPART_TOKEN, DAYPART_CORS = "" }: NodeJS.ProcessEnv): ApiSettings {
  // A secret that failed to load must not leave the API open. One read from a file often ends in a line break.
  const token = DAYPART_TOKEN?.trim();
  if (token !== undefined && !/^[ -~]+$/.test(token))
    throw new RuleError("invalid-setting", "DAYPART_TOKEN is set, but is empty or not plain ASCII.");
  const corsOrigins = DAYPART_CORS.split(/[\s,]+/)
    .filter(Boolean)
    .map(originOf);
  return { token, corsOrigins };
}
