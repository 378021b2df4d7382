import { type ReactElement, useRef } from "react";

interface Props {
  label: string;
  name: string;
  onType(name: string): void;
  /** With the name as it was when the field was entered. */
  onLeave(before: string): void;
  onEnter(): void;
}

/** A name that changes as it is typed, and counts as one edit. */
export function NameField({ label, name, onType, onLeave, onEnter }: Props): ReactElement {
  const before = useRef<string>(undefined);
  return (
    <label className="field stacked">
      <span>{label}</span>
      <input
        value={name}
        onChange={({ target }) => {
          before.current ??= name;
          onType(target.value);
        }}
        onBlur={() => {
          if (before.current !== undefined) onLeave(before.current);
          before.current = undefined;
        }}
        onKeyDown={({ key }) => key === "Enter" && setTimeout(onEnter)}
      />
    </label>
  );
}
