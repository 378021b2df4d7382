import { Fragment, type ReactElement } from "react";
import { DAYLIGHT, SNIPPETS, SUN_TIMES, VARIABLES } from "../../editor/snippets.ts";
import { ARITHMETIC } from "../../evaluate/arithmetic.ts";
import { COMPARISONS, MATCHES } from "../../evaluate/comparison.ts";
import { FUNCTIONS } from "../../evaluate/functions.ts";
import { once } from "../../ui/once.ts";
import { modifierKey } from "../browser/platform.ts";
import { insertClause } from "../rule-text/insert-clause.ts";

type Entry = [summary: string, example: string];

const functionsOf = (...groups: string[]): Entry[] =>
  FUNCTIONS.filter(({ group }) => groups.includes(group)).map(({ name, parameters, summary, example }) => [
    `${name}(${parameters.join(", ")}): ${summary}`,
    example,
  ]);

const SECTIONS: [title: string, entries: Entry[]][] = [
  ["Ready to use", SNIPPETS.map(({ title, text }) => [title, text])],
  ["Variables", VARIABLES.map(({ summary, example }) => [summary, example])],
  ["Repeats and dates", functionsOf("repeats", "dates")],
  ["Public holidays", functionsOf("holidays")],
  ["The sun", [...SUN_TIMES, DAYLIGHT].map(({ name, summary, example }) => [`${name}: ${summary}`, example])],
  ["Text and numbers in data", functionsOf("text", "numbers")],
];

const OPERATORS = [
  ["AND, OR, NOT", "join conditions; AND binds tighter, so use brackets"],
  ["BETWEEN {a, b}", "lies between two ends, both included"],
  ...Object.entries({ ...COMPARISONS, ...MATCHES, ...ARITHMETIC }).map(([sign, { summary }]) => [sign, summary]),
  ["IS BLANK", "is missing, nil or empty text"],
  ["//", "starts a comment"],
];

const shortcutsWith = (modifier: string): string[][] => [
  ["Shift+Alt+F", "Format the rule"],
  ["Ctrl+Space", "Suggest what fits"],
  [`${modifier}+/`, "Comment a line out, or back in"],
  [`${modifier}+Z, ${modifier}+Shift+Z`, "Undo and redo any edit of the schedule"],
  ["Arrows", "Move in the week or the year"],
  ["Shift+arrows", "Select hours"],
  ["Space", "Turn the selected hours on or off"],
  ["Enter", "Type a block's times"],
  ["Escape", "Cancel a selection or a drag"],
  ["Page Up, Page Down", "Previous and next week, or year"],
];

function Table({ title, rows }: { title: string; rows: string[][] }): ReactElement {
  return (
    <>
      <h3 className="panel-line">{title}</h3>
      <dl className="panel-line terms">
        {rows.map(([term, meaning]) => (
          <Fragment key={term}>
            <dt>
              <code>{term}</code>
            </dt>
            <dd>{meaning}</dd>
          </Fragment>
        ))}
      </dl>
    </>
  );
}

export function Reference(): ReactElement {
  return (
    <>
      <p className="panel-line note">
        Click an example to add it to the rule. Operators and keyboard shortcuts are at the end.
      </p>
      {SECTIONS.map(([title, entries]) => (
        <Fragment key={title}>
          <h3 className="panel-line">{title}</h3>
          <ul className="rows">
            {entries.map(([summary, example]) => (
              <li key={example}>
                <button type="button" onClick={once(() => insertClause(example))}>
                  <span>
                    <code>{example}</code> <small>{summary}</small>
                  </span>
                </button>
              </li>
            ))}
          </ul>
        </Fragment>
      ))}
      <Table title="Operators" rows={OPERATORS} />
      <Table title="Keyboard shortcuts" rows={shortcutsWith(modifierKey())} />
    </>
  );
}
