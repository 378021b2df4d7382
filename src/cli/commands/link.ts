import { SAFE_LINK_LENGTH } from "../../formats/links/link.ts";
import { toPlainLink } from "../../formats/links/plain-link.ts";
import { toLink } from "../../index.ts";
import { zoneOf } from "../../rule/inputs.ts";
import { isoDate } from "../../time/iso.ts";
import { requireWhole, requireZone, withRule } from "../failure.ts";
import type { Flags } from "../flags.ts";
import { expiryOf, type Input, readInput, wrongUse } from "../input.ts";
import { type CommandResult, EXIT, lines } from "../result.ts";
import { dayIn } from "../when.ts";
import { DEFAULT_HOST, DEFAULT_PORT } from "./serve.ts";

function baseOf({ format, text }: Input, given: string | undefined): string {
  const own = format === "link" ? /\w+:\/\/[^\s#]*(?=#)/.exec(text)?.[0] : undefined;
  const base = given || own || `http://${DEFAULT_HOST}:${DEFAULT_PORT}/`;
  if (/^(https?|file):/i.test(base) && URL.canParse(base)) return new URL(base).href.split("#")[0];
  throw wrongUse(`--base must be the editor's address, such as https://example.com/daypart/, but is “${base}”.`);
}

export async function linkCommand(
  argument: string | undefined,
  flags: Flags & { base?: string; plain?: boolean },
): Promise<CommandResult> {
  const input = await readInput(argument, flags);
  requireWhole(input);
  requireZone(input);
  const { document } = input;
  for (const index of document.rules.keys()) withRule(input, index, () => undefined);
  if (flags.plain && (document.rules.length !== 1 || JSON.stringify(document.data) !== "{}"))
    throw wrongUse("A --plain link has room for one rule and no data.");
  const view = { week: flags.at ? isoDate(dayIn(zoneOf(document.timeZone), flags.at)) : input.week };
  const link = baseOf(input, flags.base) + (flags.plain ? toPlainLink : toLink)(document, view);
  const warning = `This link is longer than the ${SAFE_LINK_LENGTH} characters that chat and mail are known to carry.`;
  return {
    code: EXIT.fine,
    output: lines([link]),
    json: { link },
    notes: [...(link.length > SAFE_LINK_LENGTH ? [warning] : []), ...expiryOf(input)].map((note) => `warning: ${note}`),
  };
}
