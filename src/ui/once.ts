import type { MouseEvent } from "react";

/** For a button that changes something. The second half of a double click would hit whatever has taken its place. */
export function once(run: () => unknown): (event: MouseEvent) => void {
  return ({ detail }) => void (detail < 2 && run());
}
