import { type PointerEvent, type RefObject, useEffect, useRef, useState } from "react";
import type { Mark, Spot } from "../hours/edit/blocks.ts";
import { preloadedModule } from "../ui/preloaded.tsx";
import { spanAt } from "./geometry.ts";
import type { Touch } from "./touch.ts";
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
  selected?: Mark;
} {
  const { surface, days, ruleId } = options;
  const touch = useRef<Touch>(undefined);
  const [choice, setChoice] = useState<Spot & { ruleId: string }>();
  const chosenDay = choice?.ruleId === ruleId ? days?.find(({ epochDay }) => epochDay === choice.day) : undefined;
  const selected = choice && chosenDay && spanAt(chosenDay, choice.ms);
  const select = (block?: Mark): void =>
    setChoice(block && { ruleId, day: block.day, ms: (block.fromMs + block.toMs) / 2 });
  useStillWhileHeld(surface, touch);
  return {
    selected,
    onTouch: (name, event) =>
      withGestures(({ touchHandlers }) => touchHandlers({ ...options, touch, selected, select })[name](event)),
  };
}
