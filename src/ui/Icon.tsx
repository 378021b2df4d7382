import type { MouseEvent, ReactElement } from "react";

const PATHS = {
  down: "M4.5 6.5 8 10l3.5-3.5",
  left: "M9.5 4.5 6 8l3.5 3.5",
  right: "M6.5 4.5 10 8l-3.5 3.5",
  plus: "M8 3.5v9M3.5 8h9",
  cross: "m4.5 4.5 7 7m0-7-7 7",
  check: "m3.5 8.5 3 3 6-7",
  undo: "M6 3.5 3 6.5l3 3M3 6.5h6.5a3 3 0 0 1 0 6H7",
  redo: "m10 3.5 3 3-3 3m3-3H6.5a3 3 0 0 0 0 6H9",
  pencil: "m3 13 .6-2.9 7-7 2.3 2.3-7 7zM9.3 4.4l2.3 2.3",
  brush: "M13.5 2.5 7.3 7.6l1.6 1.6zM7.3 7.6C4 7.5 5 11.5 2.5 12.5c3.5 1.3 6.7-.3 6.4-3.3",
  pin: "M8 14s4.5-4 4.5-7.5a4.5 4.5 0 0 0-9 0C3.5 10 8 14 8 14m0-9a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3",
  warning: "M8 2.5 14 13H2zM8 6.5v3m0 1.7v.1",
  error: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M6 6l4 4m0-4-4 4",
  info: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2m0 5.5V11m0-5.8v.1",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name, label }: { name: IconName; label?: string }): ReactElement {
  return (
    <svg className={`icon icon-${name}`} viewBox="0 0 16 16" role="img" aria-label={label} aria-hidden={!label}>
      <path d={PATHS[name]} />
    </svg>
  );
}

export function IconButton({
  icon,
  name,
  disabled,
  onClick,
}: {
  icon: IconName;
  name: string;
  disabled?: boolean;
  onClick(event: MouseEvent): void;
}): ReactElement {
  // Not `disabled`, which would drop the focus on the last press.
  return (
    <button
      type="button"
      className="button square"
      aria-label={name}
      title={name}
      aria-disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
