import type { ReactElement, ReactNode } from "react";
import { repeatText } from "../english/repeat-words.ts";
import type { Repeat } from "../hours/edit/scope.ts";
import { Segmented } from "../ui/fields.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";

interface Props {
  repeat: Repeat;
  onChange(repeat: Repeat): void;
  /** What the Repeat button opens. */
  options(): ReactNode;
}

/** Which days a stroke applies to. */
export function RepeatChoice({ repeat, onChange, options }: Props): ReactElement {
  const isDates = repeat.kind === "dates";
  return (
    <div className="joined">
      <Segmented
        name="Paint for"
        value={isDates}
        options={[
          [false, isDates ? "Every week" : repeatText(repeat)],
          [true, "These dates"],
        ]}
        onChange={(dates) => dates !== isDates && onChange({ kind: dates ? "dates" : "weekly" })}
      />
      <Popover
        label={
          <>
            Repeat <Icon name="down" />
          </>
        }
      >
        {options}
      </Popover>
    </div>
  );
}
