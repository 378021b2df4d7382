import { type PointerEvent, type RefObject, useEffect, useRef, useState } from "react";
import type { Mark } from "../hours/edit/blocks.ts";
import { preloadedModule } from "../ui/preloaded.tsx";
import type { Choice, Touch } from "./touch.ts";
import type { PointerHandlers, PointerOptions } from "./use-mouse.ts";

const withGestures = preloadedModule(() => import("./touch.ts"));

/** React's own touch listeners are passive, and so cannot stop a scroll. */
function useStillWhileHeld(surface: RefObject<HTMLElement | null>, touch: RefObject<Touch | undefined>): void {
  useEffect(() => {
    const grid = surface.current?.parentElement;
    const holdStill = (event: Event): void => {
      const phase = touch.current?.phase;
      if ((phase === "held" || phase === "dragging") && event.cancelable) event.preventDefault();
    };
    grid?.addEventListener("touchmove", holdStill, { passive: false });
    grid?.addEventListener("contextmenu", holdStill);
    return () => {
      grid?.removeEventListener("touchmove", holdStill);
      grid?.removeEventListener("contextmenu", holdStill);
    };
  }, [surface, touch]);
}

/** The finger that is down and the block that it has selected, which stays selected while an edit reshapes it. */
export function useTouch(options: PointerOptions): {
  onTouch(name: keyof PointerHandlers, event: PointerEvent<HTMLElement>): void;
  selected: Mark[];
} {
  const { surface, days, ruleId } = options;
  const touch = useRef<Touch>(undefined);
  const [choice, setChoice] = useState<Choice>();
  const selected = days && choice?.ruleId === ruleId ? choice.findIn(days) : [];
  useStillWhileHeld(surface, touch);
  return {
    selected,
    onTouch: (name, event) =>
      withGestures(({ touchHandlers }) => touchHandlers({ ...options, touch, selected, setChoice })[name](event)),
  };
}
