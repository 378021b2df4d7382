import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useId, useState } from "react";
import { flushSync } from "react-dom";
import "./combobox.css";

export interface Option {
  key: string;
  content: ReactNode;
  choose(): void;
}

export interface Found {
  options: Option[];
  /** Shown under the options. */
  note?: ReactNode;
  /** More options are on their way, so Enter on an empty list takes the first that comes. */
  isLoading?: boolean;
}

interface Props {
  name: string;
  /** What the box shows until someone types. */
  text: string;
  /** The option that is marked when the list opens. */
  chosenKey?: string;
  placeholder: string;
  className?: string;
  find(typed: string): Found;
  /** Someone typed and left without choosing. */
  onLeave(typed: string): void;
  /** Shown beside `text`. */
  children?: ReactNode;
}

/** A box that searches a list. */
export function Combobox(props: Props): ReactElement {
  const id = useId();
  // The mark is kept by key, so that it stays on its option when others arrive late.
  const [search, setSearch] = useState<{
    typed?: string;
    markedKey?: string;
    isMoved?: boolean;
    isEntered?: boolean;
  }>();
  const { options, note, isLoading }: Found = search ? props.find(search.typed ?? "") : { options: [] };
  const active = Math.max(
    0,
    options.findIndex(({ key }) => key === search?.markedKey),
  );
  const activeId = options[active] && `${id}-${active}`;
  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: "nearest" });
  }, [activeId]);

  const openList = (): void => setSearch({ markedKey: props.chosenKey });
  const choose = (option: Option): void => {
    setSearch(undefined);
    option.choose();
  };
  useEffect(() => {
    if (search?.isEntered && options[0]) choose(options[0]);
  });
  const leave = (): void => {
    const typed = search?.typed?.trim();
    setSearch(undefined);
    if (typed) props.onLeave(typed);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // Tab takes the marked option as Enter does, and goes on to the next control.
    if (event.key === "Tab" && search && search.typed?.trim() !== "" && options[active]) {
      if (search.typed !== undefined || search.isMoved) flushSync(() => choose(options[active]));
    }
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }[event.key];
    if (step && !search) openList();
    else if (step) {
      const next = options[Math.min(Math.max(active + step, 0), options.length - 1)];
      setSearch({ ...search, isMoved: true, markedKey: next?.key });
    } else if (event.key === "Enter" && options[active]) choose(options[active]);
    else if (event.key === "Enter" && isLoading) setSearch({ ...search, isEntered: true });
    else if (event.key === "Escape" && search) setSearch(undefined);
    else return;
    event.preventDefault();
  };

  return (
    <div className={`combobox ${props.className ?? ""}`}>
      <input
        role="combobox"
        aria-label={props.name}
        aria-autocomplete="list"
        aria-expanded={options.length > 0}
        aria-controls={activeId && id}
        aria-activedescendant={activeId}
        autoComplete="off"
        spellCheck={false}
        placeholder={props.placeholder}
        value={search?.typed ?? props.text}
        onChange={({ target }) => setSearch({ typed: target.value })}
        onClick={({ currentTarget }) => {
          if (search) return;
          currentTarget.select();
          openList();
        }}
        onBlur={leave}
        onKeyDown={onKeyDown}
      />
      {search?.typed === undefined && props.children}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: a press in the panel must leave the focus in the box */}
      <div className="combobox-panel" onMouseDown={(event) => event.preventDefault()}>
        {activeId && (
          <div id={id} role="listbox" aria-label="Matches" tabIndex={-1}>
            {options.map((option, index) => (
              // biome-ignore lint/a11y/useKeyWithClickEvents: the combobox keeps the focus and handles the keys
              <div
                key={option.key}
                id={`${id}-${index}`}
                role="option"
                tabIndex={-1}
                aria-selected={index === active}
                onClick={() => choose(option)}
              >
                {option.content}
              </div>
            ))}
          </div>
        )}
        {note}
      </div>
    </div>
  );
}
