import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useRef } from "react";

interface Props<Id extends string> {
  name: string;
  tabs: { id: Id; label: ReactNode }[];
  selected: Id;
  /** The id of the element that shows the selected tab. */
  panelId: string;
  onSelect(id: Id): void;
  onDoubleClick?(): void;
}

export function Tabs<Id extends string>({
  name,
  tabs,
  selected,
  panelId,
  onSelect,
  onDoubleClick,
}: Props<Id>): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  const index = tabs.findIndex(({ id }) => id === selected);
  useEffect(() => {
    const [element, tab] = [list.current, list.current?.children[index] as HTMLElement | undefined];
    if (!element || !tab) return;
    // Not scrollIntoView, which would move the page too.
    element.scrollLeft = Math.min(
      tab.offsetLeft,
      Math.max(element.scrollLeft, tab.offsetLeft + tab.offsetWidth - element.clientWidth),
    );
    if (element.contains(document.activeElement)) tab.focus();
  }, [index]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    onSelect(tabs[(next + tabs.length) % tabs.length].id);
  };
  return (
    <div
      ref={list}
      className="tabs"
      role="tablist"
      aria-label={name}
      onKeyDown={onKeyDown}
      onDoubleClick={onDoubleClick}
    >
      {tabs.map(({ id, label }) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === selected}
          aria-controls={panelId}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
