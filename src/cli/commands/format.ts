import { exportDocument, type FormatOptions, format, makeReadable } from "../../index.ts";
import { requireWhole, withRule } from "../failure.ts";
import type { Flags } from "../flags.ts";
import { readInput } from "../input.ts";
import { EXIT, lines, type Outcome } from "../outcome.ts";

export async function formatCommand(
  argument: string | undefined,
  flags: Flags & FormatOptions & { readable?: boolean },
): Promise<Outcome> {
  const input = await readInput(argument, flags);
  requireWhole(input);
  const { weekdayZero } = input.document;
  const { spacing, parentheses, readable } = flags;
  const rules = input.document.rules.map((rule, index) => ({
    ...rule,
    source: withRule(input, index, ({ source }) =>
      format(readable ? makeReadable(source, { weekdayZero }) : source, { spacing, parentheses }),
    ),
  }));
  if (rules.length === 1) return { code: EXIT.fine, output: lines([rules[0].source]), json: { text: rules[0].source } };
  const document = { ...input.document, rules };
  return { code: EXIT.fine, output: exportDocument(document), json: document };
}
