import type { ReactElement } from "react";
import type { Slot } from "../schedule/lineup.ts";
import { timeSpanText } from "../time/display.ts";
import { MS_PER_MINUTE, toTheMinute } from "../time/units.ts";
import { inkOn } from "../ui/ink.ts";
import { place, SHORTEST_LABELLED_MS } from "./geometry.ts";
import { type Bar, barsOf } from "./lanes.ts";
import type { RuleFace } from "./week-props.ts";

interface Props {
  slots: Slot[];
  rules: readonly RuleFace[];
  hour12: boolean;
  isToTheMinute: boolean;
}

const SHORTEST_NUMBERED_MS = 30 * MS_PER_MINUTE;
const SHORTEST_UPRIGHT_MS = 180 * MS_PER_MINUTE;

function RuleBar({ bar, rules, hour12, isToTheMinute }: { bar: Bar } & Omit<Props, "slots">): ReactElement {
  const { start, end, ruleId, more, left, width } = bar;
  const index = rules.findIndex(({ id }) => id === ruleId);
  const { name, color } = rules[index] ?? { name: "", color: "#5b6678" };
  const [lengthMs, isNarrow] = [end - start, width < 0.5];
  const isTall = lengthMs >= (isNarrow ? SHORTEST_UPRIGHT_MS : 2.5 * SHORTEST_LABELLED_MS);
  const times = isToTheMinute
    ? timeSpanText(toTheMinute(start), toTheMinute(end), hour12)
    : timeSpanText(start, end, hour12);
  const shape = lengthMs < SHORTEST_LABELLED_MS ? " thin" : isNarrow && isTall ? " upright" : "";
  const style = {
    ...place(start, end),
    left: `${left * 100}%`,
    width: `${width * 100}%`,
    background: color,
    color: inkOn(color),
  };
  return (
    <div className={`band bar${shape}`} style={style} data-rule={ruleId}>
      {lengthMs >= SHORTEST_NUMBERED_MS && (
        <>
          <b>{more ? `+${more}` : index + 1}</b>{" "}
          {(isTall || !isNarrow) && <i>{isNarrow && !more ? `${name} · ${times}` : name}</i>}
          {isTall && !isNarrow && <small>{times}</small>}
        </>
      )}
    </div>
  );
}

/** One day of all rules together. */
export function RuleBars({ slots, ...rest }: Props): ReactElement[] {
  return barsOf(slots).map((bar) => <RuleBar key={`${bar.start} ${bar.left}`} bar={bar} {...rest} />);
}
