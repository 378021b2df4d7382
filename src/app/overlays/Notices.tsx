import { type FocusEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { Icon } from "../../ui/Icon.tsx";
import { once } from "../../ui/once.ts";
import { modifierKey } from "../browser/platform.ts";
import type { Action } from "../state/notices.ts";
import { dismiss, notices } from "../state/notices.ts";
import { saving } from "../state/saving.ts";
import { useStore } from "../state/store.ts";

const TOAST_MS = 5000;
const READING_MS_PER_CHARACTER = 70;
/** An offer to undo needs time to be read and reached. */
const TOAST_WITH_ACTION_MS = 20_000;

export function Banners(): ReactElement[] {
  return useStore(notices, ({ banners }) => banners).map(({ topic, message, action, isProblem }) => (
    <div key={topic} className={isProblem ? "banner problem" : "banner"} role="alert">
      <Icon name={isProblem ? "warning" : "info"} />
      <p>{message}</p>
      {action && (
        <button type="button" className="button" onClick={once(action.run)}>
          {action.label}
        </button>
      )}
      <button type="button" className="button quiet square" aria-label="Dismiss" onClick={() => dismiss(topic)}>
        <Icon name="cross" />
      </button>
    </div>
  ));
}

export function Toast(): ReactElement {
  const toast = useStore(notices, (state) => state.toast);
  const spoken = useStore(notices, (state) => state.spoken);
  const isUnsaved = useStore(saving, ({ status }) => status === "failed");
  const [isHeld, setHeld] = useState(false);
  const cameFrom = useRef<HTMLElement | null>(null);
  const hold = ({ currentTarget, relatedTarget }: FocusEvent): void => {
    if (!currentTarget.parentElement?.contains(relatedTarget)) cameFrom.current = relatedTarget as HTMLElement | null;
    setHeld(true);
  };
  useEffect(() => {
    if (!toast || isHeld) return undefined;
    const shownMs =
      toast.actions.length > 0
        ? TOAST_WITH_ACTION_MS
        : Math.max(TOAST_MS, toast.message.length * READING_MS_PER_CHARACTER);
    const timer = setTimeout(() => notices.set({ toast: undefined }), shownMs);
    return () => clearTimeout(timer);
  }, [toast, isHeld]);
  const act = (action: Action): void => {
    // The button is about to go, and would take the focus with it.
    cameFrom.current?.focus({ preventScroll: true });
    setHeld(false);
    notices.set({ toast: undefined });
    action.run();
  };
  return (
    <div role="status">
      <span className="unseen">{spoken}</span>
      {toast && (
        <div className="toast">
          {/* On a phone the banner that says why is far out of sight. */}
          {isUnsaved ? `Not saved. ${toast.message}` : toast.message}
          {toast.actions.map((action) => (
            <button
              key={action.label}
              type="button"
              aria-label={action.name}
              title={action.label === "Undo" ? `${modifierKey()}+Z` : undefined}
              onClick={once(() => act(action))}
              onFocus={hold}
              onBlur={() => setHeld(false)}
            >
              {action.label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
