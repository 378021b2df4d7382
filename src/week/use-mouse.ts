import { type PointerEvent, type RefObject, useEffect, useRef } from "react";
import type { Spot } from "../hours/edit/blocks.ts";
import { MS_PER_DAY } from "../time/units.ts";
import type { LocalDay } from "../timetable/local-days.ts";
import { type Draft, draftOf, type Grip, gripAt } from "./geometry.ts";
import { elementAt, otherRuleAt, spotAt } from "./surface.ts";
import type { WeekActions } from "./week-props.ts";

export interface PointerOptions {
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

export type PointerHandlers = Record<
  "onPointerDown" | "onPointerMove" | "onPointerUp" | "onPointerCancel",
  (event: PointerEvent<HTMLElement>) => void
>;

interface Place {
  spot: Spot;
  grip: Grip;
  /** Among all rules, a press on another rule's bar selects that rule and paints nothing. */
  otherRuleId?: string;
}

interface Press extends Place {
  x: number;
  y: number;
  /** Set once the press has become a drag. */
  draft?: Draft;
}

const DRAG_PX = 4;
const EDGE_PX = 4;
const CURSORS = { paint: "crosshair", start: "ns-resize", end: "ns-resize", move: "grab", none: "default" };

export function useMouse({ surface, days, snapMs, ruleId, actions, setDraft }: PointerOptions): PointerHandlers {
  const press = useRef<Press>(undefined);
  const cancel = useRef(() => {});
  cancel.current = () => {
    press.current = undefined;
    setDraft(undefined);
  };

  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent): void => {
      if (key === "Escape" && press.current) cancel.current();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  function locate({ clientX: x, clientY: y }: PointerEvent): Place | undefined {
    if (!surface.current || !days) return undefined;
    const spot = spotAt(surface.current, days, x, y);
    const reachMs = (EDGE_PX / surface.current.offsetHeight) * MS_PER_DAY;
    const isOnLabel = elementAt(surface.current, ".grip", x, y) !== undefined;
    return {
      spot,
      grip: gripAt(days[spot.day - days[0].epochDay], spot.ms, reachMs, isOnLabel),
      otherRuleId: otherRuleAt(surface.current, ruleId, x, y),
    };
  }

  return {
    onPointerDown(event) {
      const found = locate(event);
      if (event.button !== 0 || !found || !(event.target as Element).closest("[role=gridcell]")) return;
      press.current = { ...found, x: event.clientX, y: event.clientY };
      (event.target as Element).setPointerCapture(event.pointerId);
    },
    onPointerMove(event) {
      const [found, current] = [locate(event), press.current];
      const cursor = found?.otherRuleId === undefined ? CURSORS[found?.grip.kind ?? "none"] : "pointer";
      if (!current) event.currentTarget.style.setProperty("--cursor", cursor);
      if (!found || !current || current.otherRuleId !== undefined) return;
      if (!current.draft && Math.hypot(event.clientX - current.x, event.clientY - current.y) <= DRAG_PX) return;
      current.draft = draftOf(current.grip, current.spot, found.spot, snapMs);
      setDraft(current.draft);
    },
    onPointerUp() {
      const current = press.current;
      cancel.current();
      if (current?.otherRuleId !== undefined) actions.selectRule(current.otherRuleId);
      else if (current?.draft) actions.stroke(current.draft.stroke);
    },
    onPointerCancel: () => cancel.current(),
  };
}
