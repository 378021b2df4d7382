import { type ReactElement, useDeferredValue, useEffect, useId, useLayoutEffect, useMemo, useRef } from "react";
import { MS_PER_HOUR } from "../../time/units.ts";
import { countText } from "../../time/wording.ts";
import { useLastGood, useTask } from "../engine/use-task.ts";
import { useNow } from "../state/clock.ts";
import { usePreference } from "../state/preferences.ts";
import { useWeek } from "../state/view.ts";
import { useSubject, workspace } from "../state/workspace.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Item, Popover } from "../ui/Popover.tsx";
import { copyForDevice, rewrite } from "./commands.tsx";
import { editor, followWorkspace } from "./editor-state.ts";
import { Problems } from "./Problems.tsx";
import { RuleTabs } from "./RuleTabs.tsx";
import "./rule.css";

function Editor({ id }: { id: string }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    host.current?.append(editor.dom);
    followWorkspace();
    return workspace.subscribe(followWorkspace);
  }, []);
  return <div ref={host} id={id} className="editor" role="tabpanel" aria-label="Editor" />;
}

/** The sentence, and what is wrong. */
function Verdict(): ReactElement {
  const subject = useDeferredValue(useSubject());
  const { value, failure, isPending } = useTask("review", subject, {
    hour12: usePreference("hour12"),
    nowMs: useNow(MS_PER_HOUR),
  });
  const drawn = useTask("draw", value?.sentence ? subject : undefined, useWeek());
  const fault = drawn.isPending ? undefined : drawn.failure?.diagnostics[0];
  const review = useMemo(() => {
    const isNew = fault && !value?.problems.some(({ code }) => code === fault.code);
    return value && isNew ? { ...value, problems: [fault, ...value.problems] } : value;
  }, [value, fault]);
  useEffect(() => {
    if (review) import("./assistance.ts").then(({ showReview }) => showReview(editor, review));
  }, [review]);
  const sentence = useLastGood(review?.sentence);
  const hasErrors = review !== undefined && review.sentence === undefined;
  return (
    <div className="verdict" aria-busy={isPending}>
      <p className={hasErrors ? "sentence stale" : "sentence"} aria-live="polite">
        {failure?.message ??
          (hasErrors ? "This rule has an error, so it cannot be read yet." : (sentence ?? "Reading the rule…"))}
      </p>
      {review && review.problems.length > 1 && (
        <p className="problem-count">{countText(review.problems.length, "problem")}</p>
      )}
      {review && review.problems.length > 0 && <Problems source={review.source} problems={review.problems} />}
    </div>
  );
}

export function RuleCard(): ReactElement {
  const panelId = useId();
  return (
    <section className="card rule-card" aria-label="Text">
      <div className="card-head">
        <Boundary name="The list of rules">
          <RuleTabs panelId={panelId} />
        </Boundary>
        <div className="row">
          <div className="joined">
            <button type="button" className="button" title="Shift+Alt+F" onClick={() => rewrite("format")}>
              Format
            </button>
            <Popover label={<Icon name="down" />} name="More ways to rewrite" className="button square">
              {(close) => (
                <>
                  <Item
                    close={close}
                    run={() => rewrite("readable")}
                    detail="Raw numbers become times, dates and names"
                  >
                    Make readable
                  </Item>
                  <Item close={close} run={() => rewrite("simplify")} detail="The shortest text that means the same">
                    Simplify
                  </Item>
                </>
              )}
            </Popover>
          </div>
          <button type="button" className="button" onClick={copyForDevice}>
            Copy for device
          </button>
        </div>
      </div>
      <Editor id={panelId} />
      <Boundary name="The check">
        <Verdict />
      </Boundary>
    </section>
  );
}
