import { type ReactElement, type ReactNode, useEffect, useId, useRef } from "react";
import { Boundary } from "../../ui/Boundary.tsx";
import { Icon } from "../../ui/Icon.tsx";
import { reportBrokenPart } from "../state/notices.ts";
import { Store, useStore } from "../state/store.ts";

const dialogs = new Store<{ content?: ReactElement; opener?: Element | null; count: number }>({ count: 0 });

/** One dialog at a time. Its content is usually imported on demand by the caller. */
export function openDialog(content: ReactElement): void {
  const { content: shown, opener, count } = dialogs.get();
  dialogs.set({ content, opener: shown ? opener : document.activeElement, count: count + 1 });
}

export function closeDialog(): void {
  document.querySelector("dialog")?.close();
  const { opener } = dialogs.get();
  dialogs.set({ content: undefined });
  if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
}

export function DialogHost(): ReactElement {
  const { content, count } = useStore(dialogs, (state) => state);
  return (
    <Boundary key={count} name="That dialog" onCrash={reportBrokenPart}>
      {content}
    </Boundary>
  );
}

interface Props {
  title: string;
  isWide?: boolean;
  isBusy?: boolean;
  children: ReactNode;
}

export function Dialog({ title, isWide, isBusy, children }: Props): ReactElement {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("[data-first]")?.focus();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={isWide ? "dialog wide" : "dialog"}
      aria-labelledby={id}
      aria-busy={isBusy}
      onCancel={closeDialog}
    >
      <div className="dialog-head">
        <h2 id={id}>{title}</h2>
        <button type="button" className="button quiet square" aria-label="Close" onClick={closeDialog}>
          <Icon name="cross" />
        </button>
      </div>
      {children}
    </dialog>
  );
}
