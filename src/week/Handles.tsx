import type { ReactElement } from "react";
import type { Mark } from "../hours/edit/blocks.ts";
import { place } from "./geometry.ts";

/** The block that a finger has selected. Its handles lie outside it, so that the shortest block has room for both. */
export function Handles({ block }: { block: Mark }): ReactElement {
  return (
    <div className="band selected" style={place(block.fromMs, block.toMs)}>
      <span data-edge="start" />
      <span data-edge="end" />
    </div>
  );
}
