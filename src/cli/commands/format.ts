import { exportDocument, type FormatOptions, format, makeReadable } from "../../index.ts";
import { documentEnvironment } from "../../schedule/document.ts";
import { requireWhole, withRule } from "../failure.ts";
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
  if (rules.length === 1) return { code: EXIT.fine, output: lines([rules[0].source]), json: { text: rules[0].source } };
  const document = { ...input.document, rules };
  return { code: EXIT.fine, output: exportDocument(document), json: document };
}
