import { type ReactElement, useState } from "react";
import { isoDate, readIsoDate } from "../time/iso.ts";

interface ChoiceProps<Value> {
  name: string;
  options: [value: Value, label: string][];
  value: Value;
  onChange(value: Value): void;
}

/** A row of buttons of which one is pressed. */
export function Segmented<Value>({ name, options, value, onChange }: ChoiceProps<Value>): ReactElement {
  return (
    <fieldset className="segmented" aria-label={name}>
      {options.map(([option, label]) => (
        <button key={label} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {label}
        </button>
      ))}
    </fieldset>
  );
}

export function Select<Value>({
  name,
  options,
  value,
  isStacked,
  onChange,
}: ChoiceProps<Value> & { isStacked?: boolean }): ReactElement {
  return (
    <label className={isStacked ? "field stacked" : "field"}>
      <span>{name}</span>
      <select
        value={options.findIndex(([option]) => option === value)}
        onChange={({ target }) => onChange(options[Number(target.value)][0])}
      >
        {options.map(([option, label], index) => (
          <option key={String(option)} value={index}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

interface DateProps {
  name: string;
  day: number | undefined;
  onChange(day: number | undefined): void;
}

/** Keeps what is typed while it is not yet a date, which a controlled input would wipe. */
export function DateField({ name, day, onChange }: DateProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const change = (text: string): void => {
    setTyped(text);
    onChange(readIsoDate(text));
  };
  return (
    <label className="field">
      <span>{name}</span>
      <input
        type="date"
        min="0001-01-01"
        max="9999-12-31"
        value={typed ?? (day === undefined ? "" : isoDate(day))}
        onChange={({ target }) => change(target.value)}
        onBlur={() => setTyped(undefined)}
      />
    </label>
  );
}
