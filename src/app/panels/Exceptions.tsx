import { type ReactElement, useDeferredValue, useState } from "react";
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/units.ts";
import { run } from "../engine/run.ts";
import { useTask } from "../engine/use-task.ts";
import { isShowing, replaceText } from "../rule/editor-state.ts";
import { useNow } from "../state/clock.ts";
import { announce } from "../state/notices.ts";
import { usePreference } from "../state/preferences.ts";
import { view, visit } from "../state/view.ts";
import { useSubject } from "../state/workspace.ts";
import { IconButton } from "../ui/Icon.tsx";
import { Unavailable } from "./Unavailable.tsx";

const PAGE = 100;

export function Exceptions(): ReactElement {
  const subject = useDeferredValue(useSubject());
  const { value, failure, isPending } = useTask("exceptions", subject, {
    hour12: usePreference("hour12"),
    nowMs: useNow(MS_PER_HOUR),
  });
  const [count, setCount] = useState(PAGE);
  if (!value) return <Unavailable failure={failure} />;
  if (value.length === 0)
    return (
      <p className="panel-line note">
        No exceptions. To add a holiday or a one-off event, choose “These dates” above the week and paint.
      </p>
    );

  const remove = async (index: number): Promise<void> => {
    const { value: source } = await run("removeException", subject, { index });
    if (source === undefined || isPending || !isShowing(subject.source)) return;
    document.querySelector<HTMLElement>(".panel")?.focus();
    replaceText(source);
    announce(`Removed ${value[index].when}.`);
  };
  return (
    <>
      <ul className="rows spaced" aria-label="Exceptions">
        {value.slice(0, count).map(({ when, what, note, day }, index) => (
          <li key={`${when} ${what}`}>
            <button
              type="button"
              disabled={day === undefined}
              onClick={() => day !== undefined && visit(day * MS_PER_DAY + view.get().msOfDay)}
            >
              <span>
                {when} {note && <small>{note}</small>}
              </span>{" "}
              <span className="met">{what}</span>
            </button>
            <IconButton icon="cross" name={`Remove ${when}`} onClick={() => remove(index)} />
          </li>
        ))}
      </ul>
      {value.length > count && (
        <p className="panel-line">
          <button type="button" className="button" onClick={() => setCount(count + PAGE)}>
            Show more
          </button>
        </p>
      )}
    </>
  );
}
