import { exportDocument, type FormatOptions, format, makeReadable } from "../../index.ts";
import { documentEnvironment } from "../../schedule/document.ts";
import { requireWhole, requireZone, withRule } from "../failure.ts";
import type { Flags } from "../flags.ts";
import { readInput } from "../input.ts";
import { type CommandResult, EXIT, lines } from "../result.ts";

export async function formatCommand(
  argument: string | undefined,
  flags: Flags & FormatOptions & { readable?: boolean },
): Promise<CommandResult> {
  const input = await readInput(argument, flags);
  requireWhole(input);
  const environment = documentEnvironment(input.document);
  const { spacing, parentheses, readable } = flags;
  const rules = input.document.rules.map((rule, index) => ({
    ...rule,
    source: withRule(input, index, ({ source }) =>
      format(readable ? makeReadable(source, environment) : source, { spacing, parentheses }),
    ),
  }));
  // A rule's text alone would lose the document's place.
  const keepsPlace = input.format === "document" && input.document.version === 2 && flags.rule === undefined;
  if (rules.length === 1 && !keepsPlace)
    return { code: EXIT.fine, output: lines([rules[0].source]), json: { text: rules[0].source } };
  requireZone(input);
  const document = { ...input.document, rules };
  return { code: EXIT.fine, output: exportDocument(document), json: document };
}
