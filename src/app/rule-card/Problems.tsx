import type { ReactElement } from "react";
import { countText } from "../../base/prose.ts";
import type { Problem } from "../../queries/review.ts";
import { Icon } from "../../ui/Icon.tsx";
import { once } from "../../ui/once.ts";
import { editText } from "../rule-text/edit-text.ts";
import { ruleEditor, select } from "../rule-text/editor.ts";
import { openPlaceControl } from "../state/place.ts";
import { goToDay } from "../state/view.ts";

const MOST_LISTED = 30;
const SEVERITIES = ["error", "warning", "info"];

export function Problems({ source, problems }: { source: string; problems: Problem[] }): ReactElement {
  const listed = problems
    .toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
    .slice(0, MOST_LISTED);
  return (
    <ul className="problems" aria-label="Problems">
      {listed.map((problem) => {
        const { code, from, to, line, column, severity, message, fixes, day } = problem;
        return (
          <li key={`${code} ${from} ${day}`} className={severity}>
            <Icon name={severity} label={severity} />
            {to > from ? (
              <button type="button" className="problem-text" onClick={() => select(problem)}>
                {message}{" "}
                <small>
                  {line}:{column}
                </small>
              </button>
            ) : (
              <p className="problem-text">{message}</p>
            )}
            <div className="fixes">
              {fixes.map(({ title, changes }) => (
                <button
                  key={title}
                  type="button"
                  className="button"
                  onClick={once(() => editText(source, { changes }, `Applied “${title}”.`) && ruleEditor().focus())}
                >
                  {title}
                </button>
              ))}
              {["place-needed", "far-from-zone"].includes(code) && (
                <button
                  type="button"
                  className="button"
                  onClick={() => openPlaceControl(to > from && source[from] !== "$" ? "region" : "coordinates")}
                >
                  Choose a place
                </button>
              )}
              {day !== undefined && (
                <button type="button" className="button" onClick={() => goToDay(day)}>
                  Show that week
                </button>
              )}
            </div>
          </li>
        );
      })}
      {problems.length > listed.length && (
        <li className="note">And {countText(problems.length - listed.length, "more problem")}.</li>
      )}
    </ul>
  );
}
