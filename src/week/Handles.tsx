import type { ReactElement } from "react";
import type { Mark } from "../hours/edit/blocks.ts";
import { place } from "./geometry.ts";

/** One day's part of what a finger has selected. The handles lie outside it, so that the shortest block has room for both. */
export function Handles({ halves, day }: { halves: readonly Mark[]; day: number }): ReactElement | undefined {
  const own = halves.find((half) => half.day === day);
  return (
    own && (
      <div className="band selected" style={place(own.fromMs, own.toMs)}>
        {own === halves[0] && <span data-edge="start" />}
        {own === halves.at(-1) && <span data-edge="end" />}
      </div>
    )
  );
}
