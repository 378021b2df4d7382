import { type PointerEvent, type RefObject, useEffect, useRef } from "react";
import type { Spot } from "../hours/edit/blocks.ts";
import { MS_PER_DAY } from "../time/units.ts";
import type { LocalDay } from "../timetable/local-days.ts";
import { type Draft, draftOf, type Grip, gripAt } from "./geometry.ts";
import type { WeekActions } from "./week-props.ts";

interface Options {
  /** The element that covers the seven columns exactly. */
  surface: RefObject<HTMLElement | null>;
  /** The times that a stroke starts from. Undefined while painting is off. */
  days?: LocalDay[];
  snapMs: number;
  /** The rule that strokes edit. */
  ruleId: string;
  actions: WeekActions;
  setDraft(draft?: Draft): void;
}

interface Gesture {
  grip: Grip;
  start: Spot;
  x: number;
  y: number;
  /** Set once the press has become a drag. */
  draft?: Draft;
  holdTimer?: ReturnType<typeof setTimeout>;
  /** Among all rules, a press on another rule's bar selects that rule and paints nothing. */
  otherRuleId?: string;
}

const DRAG_PX = { mouse: 4, touch: 10 };
const EDGE_PX = { mouse: 4, touch: 7 };
/** A finger lands lower than it aims. */
const FINGER_PX = 12;
/** A finger scrolls the page, unless it rests this long first or moves sideways. */
const HOLD_MS = 300;
const CURSORS = { paint: "crosshair", start: "ns-resize", end: "ns-resize", move: "grab", none: "default" };

type Handlers = Record<
  "onPointerDown" | "onPointerMove" | "onPointerUp" | "onPointerCancel",
  (event: PointerEvent<HTMLElement>) => void
>;

export function usePointer({ surface, days, snapMs, ruleId, actions, setDraft }: Options): Handlers {
  const gesture = useRef<Gesture>(undefined);
  const cancel = useRef(() => {});
  cancel.current = () => {
    clearTimeout(gesture.current?.holdTimer);
    gesture.current = undefined;
    setDraft(undefined);
  };

  useEffect(() => {
    const grid = surface.current?.parentElement;
    const holdStill = (event: Event): void => {
      if (gesture.current?.draft && event.cancelable) event.preventDefault();
    };
    const onKey = ({ key }: KeyboardEvent): void => {
      if (key === "Escape" && gesture.current) cancel.current();
    };
    // React's own touch listeners are passive, and so cannot stop a scroll.
    grid?.addEventListener("touchmove", holdStill, { passive: false });
    grid?.addEventListener("contextmenu", holdStill);
    addEventListener("keydown", onKey);
    return () => {
      grid?.removeEventListener("touchmove", holdStill);
      grid?.removeEventListener("contextmenu", holdStill);
      removeEventListener("keydown", onKey);
    };
  }, [surface]);

  function locate({
    clientX,
    clientY,
    pointerType,
  }: PointerEvent): { spot: Spot; grip: Grip; isInside: boolean; otherRuleId?: string } | undefined {
    const box = surface.current?.getBoundingClientRect();
    if (!box || !days) return undefined;
    const column = Math.min(Math.max(Math.floor(((clientX - box.left) / box.width) * 7), 0), 6);
    const ms = Math.min(Math.max((clientY - box.top) / box.height, 0), 1) * MS_PER_DAY;
    const under = (selector: string, belowPx = 0): HTMLElement | undefined =>
      [...(surface.current?.children[column]?.querySelectorAll<HTMLElement>(selector) ?? [])].find((element) => {
        const { left, right, top, bottom } = element.getBoundingClientRect();
        return clientX >= left && clientX <= right && clientY >= top && clientY <= bottom + belowPx;
      });
    const isOnLabel = under(".grip", pointerType === "touch" ? FINGER_PX : 0) !== undefined;
    const pressedRuleId = under("[data-rule]")?.dataset.rule;
    const reachMs = (EDGE_PX[pointerType === "touch" ? "touch" : "mouse"] / box.height) * MS_PER_DAY;
    return {
      spot: { day: days[column].epochDay, ms },
      grip: gripAt(days[column], ms, reachMs, isOnLabel),
      otherRuleId: pressedRuleId === ruleId ? undefined : pressedRuleId,
      isInside: clientX >= box.left && clientY >= box.top,
    };
  }

  function drag(current: Gesture, to: Spot): void {
    clearTimeout(current.holdTimer);
    if (current.otherRuleId !== undefined) return;
    current.draft = draftOf(current.grip, current.start, to, snapMs);
    setDraft(current.draft);
  }

  return {
    onPointerDown(event) {
      if (!event.isPrimary) return cancel.current();
      const found = locate(event);
      if (event.button !== 0 || !found?.isInside || !(event.target as Element).closest("[role=gridcell]"))
        return undefined;
      const current: Gesture = {
        grip: found.grip,
        otherRuleId: found.otherRuleId,
        start: found.spot,
        x: event.clientX,
        y: event.clientY,
      };
      if (event.pointerType === "touch") current.holdTimer = setTimeout(() => drag(current, current.start), HOLD_MS);
      gesture.current = current;
      return (event.target as Element).setPointerCapture(event.pointerId);
    },
    onPointerMove(event) {
      const [found, current] = [locate(event), gesture.current];
      const cursor = found?.otherRuleId === undefined ? CURSORS[found?.grip.kind ?? "none"] : "pointer";
      if (!current) event.currentTarget.style.setProperty("--cursor", cursor);
      if (!found || !current) return;
      const [across, down] = [Math.abs(event.clientX - current.x), Math.abs(event.clientY - current.y)];
      if (event.pointerType === "touch" && !current.draft && down > DRAG_PX.touch && down >= across) cancel.current();
      else if (current.draft || Math.hypot(across, down) > DRAG_PX[event.pointerType === "touch" ? "touch" : "mouse"])
        drag(current, found.spot);
    },
    onPointerUp(event) {
      const current = gesture.current;
      cancel.current();
      if (current?.otherRuleId !== undefined) actions.selectRule(current.otherRuleId);
      else if (current?.draft) actions.stroke(current.draft.stroke);
      else if (current?.grip.kind === "move" && event.pointerType === "touch")
        actions.editBlock({ day: current.grip.block.day, ms: current.grip.block.fromMs });
    },
    onPointerCancel: () => cancel.current(),
  };
}
