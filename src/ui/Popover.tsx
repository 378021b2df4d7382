import { type KeyboardEvent, type ReactElement, type ReactNode, useId, useLayoutEffect, useRef, useState } from "react";
import { once } from "./once.ts";

interface Props {
  /** What the button shows. */
  label: ReactNode;
  /** The button's name, where its content is no good as one. */
  name?: string;
  className?: string;
  disabled?: boolean;
  onOpen?(): void;
  children(close: () => void): ReactNode;
}

const MARGIN = 8;

/** Arrow keys walk a popover's items, as in a menu. Tab works too. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>(".item:enabled")];
  const index = items.indexOf(document.activeElement as HTMLElement);
  event.stopPropagation();
  if (!step || index < 0) return;
  event.preventDefault();
  items.at((index + step) % items.length)?.focus();
}

/** A button with a panel under it. The browser's own popover gives Escape, light dismissal and the return of focus. */
export function Popover({ label, name, className = "button", disabled, onOpen, children }: Props): ReactElement {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);

  useLayoutEffect(() => {
    const [anchor, element] = [button.current, panel.current];
    if (!isOpen || !anchor || !element) return undefined;
    const place = (): void => {
      const { left, top, bottom } = anchor.getBoundingClientRect();
      element.style.left = `${Math.max(MARGIN, Math.min(left, document.documentElement.clientWidth - element.offsetWidth - MARGIN))}px`;
      const [below, above, lowest] = [
        bottom + 4,
        top - 4 - element.offsetHeight,
        innerHeight - element.offsetHeight - MARGIN,
      ];
      const wanted = below > lowest && above >= MARGIN ? above : below;
      element.style.top = `${Math.max(MARGIN, Math.min(wanted, lowest))}px`;
    };
    let first: HTMLElement | null = null;
    // Content that is fetched on demand can arrive after the panel has opened.
    const settle = (): void => {
      place();
      if (first) return;
      first = element.querySelector("input:checked, input:not([type=radio]), select, button:enabled");
      first?.focus({ preventScroll: true });
    };
    settle();
    const observer = new ResizeObserver(settle);
    observer.observe(element);
    addEventListener("scroll", place);
    return () => {
      observer.disconnect();
      removeEventListener("scroll", place);
    };
  }, [isOpen]);

  return (
    <>
      <button
        ref={button}
        type="button"
        className={className}
        popoverTarget={id}
        aria-label={name}
        title={name}
        disabled={disabled}
        onClick={() => isOpen || onOpen?.()}
      >
        {label}
      </button>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keys only move focus among the buttons within */}
      <div
        ref={panel}
        id={id}
        popover="auto"
        className="popover"
        onToggle={({ newState }) => setOpen(newState === "open")}
        onKeyDown={moveFocus}
      >
        {isOpen && children(() => panel.current?.hidePopover())}
      </div>
    </>
  );
}

interface ItemProps {
  close(): void;
  run(): void;
  detail?: ReactNode;
  disabled?: boolean;
  children: ReactNode;
}

export function Item({ close, run, detail, disabled, children }: ItemProps): ReactElement {
  const choose = (): void => {
    close();
    run();
  };
  return (
    <button type="button" className="item" disabled={disabled} onClick={once(choose)}>
      <span>{children}</span> {detail && <small>{detail}</small>}
    </button>
  );
}
