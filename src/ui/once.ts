import type { MouseEvent } from "react";

const DOUBLE_CLICK_MS = 600;

function swallowRepeat(event: globalThis.MouseEvent): void {
  if (event.detail < 2) return;
  event.stopPropagation();
  event.preventDefault();
}

/** For a button that changes something. The second half of a double click would hit whatever has taken its place. */
export function once(run: () => unknown): (event: MouseEvent) => void {
  return ({ detail }) => {
    if (detail > 1) return;
    const options = { capture: true, signal: AbortSignal.timeout(DOUBLE_CLICK_MS) };
    for (const name of ["click", "dblclick"] as const) addEventListener(name, (event) => swallowRepeat(event), options);
    run();
  };
}
