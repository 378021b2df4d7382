import { type ReactElement, useDeferredValue, useEffect, useMemo } from "react";
import { countText } from "../../base/prose.ts";
import { MS_PER_HOUR } from "../../time/units.ts";
import { showReview } from "../rule-text/assistance.ts";
import { ruleEditor } from "../rule-text/editor.ts";
import { useNow } from "../state/clock.ts";
import { usePreference } from "../state/preferences.ts";
import { useWeek } from "../state/view.ts";
import { useSubject } from "../state/workspace.ts";
import { useLastGood, useTask } from "../tasks/use-task.ts";
import { Problems } from "./Problems.tsx";

/** The sentence, and what is wrong. */
export function Verdict(): ReactElement {
  const subject = useDeferredValue(useSubject());
  const { value, failure, isPending } = useTask("review", subject, {
    hour12: usePreference("hour12"),
    nowMs: useNow(MS_PER_HOUR),
  });
  const drawn = useTask("ruleDays", value?.sentence ? subject : undefined, useWeek());
  const fault = drawn.isPending ? undefined : drawn.failure?.diagnostics[0];
  const review = useMemo(() => {
    if (!value || !fault || value.problems.some(({ code }) => code === fault.code)) return value;
    // The check foresees some failures. Once one has happened, the error says it better.
    const others = value.problems.filter(
      ({ code, from, to }) => code !== "always-fails" || from > fault.from || to < fault.to,
    );
    return { ...value, problems: [fault, ...others] };
  }, [value, fault]);
  useEffect(() => {
    if (review) showReview(ruleEditor(), review);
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
