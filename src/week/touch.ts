import type { PointerEvent, RefObject } from "react";
import type { Mark, Spot } from "../hours/edit/blocks.ts";
import { MS_PER_DAY } from "../time/units.ts";
import type { LocalDay } from "../timetable/local-days.ts";
import { fingerGripAt, halvesAt } from "./finger-geometry.ts";
import { type Draft, draftOf, type Grip, spanNear } from "./geometry.ts";
import { otherRuleAt, spotAt } from "./surface.ts";
import type { PointerHandlers, PointerOptions } from "./use-mouse.ts";

/** A finger wanders this far when it means to stay. */
const SLOP_PX = 10;
const HANDLE_SLOP_PX = 4;
/** A held finger edits once it has gone this far up or down, unless its way is as flat as that of a swipe. */
const DRAG = { px: 16, flattest: 1 / 6 };
const SWIPE_PX = 48;
/** How near an edge counts as on it, from inside the block and from outside. */
const REACH_PX = { inside: 20, outside: 7 };
/** A finger scrolls or swipes, unless it rests this long first. */
const HOLD_MS = 300;

export interface Touch {
  x: number;
  y: number;
  /** The block that a tap selects. */
  block?: Mark;
  /** Undefined while painting is off. */
  grip?: Grip;
  start?: Spot;
  /** Only a held finger, or one on a handle, can go on to edit. */
  phase: "pressed" | "swiping" | "held" | "dragging";
  isOnHandle?: boolean;
  draft?: Draft;
  holdTimer?: ReturnType<typeof setTimeout>;
  otherRuleId?: string;
}

function isDrag({ grip, isOnHandle }: Touch, acrossPx: number, downPx: number): boolean {
  if (isOnHandle) return Math.abs(downPx) > HANDLE_SLOP_PX;
  // Going sideways can only move a block: it marks no hours.
  if (grip?.kind === "move") return Math.hypot(acrossPx, downPx) > DRAG.px;
  return Math.abs(downPx) > Math.max(DRAG.px, DRAG.flattest * Math.abs(acrossPx));
}

/** What a tap has selected. It is looked for anew in each week that is drawn. */
export interface Choice {
  ruleId: string;
  findIn(days: readonly LocalDay[]): Mark[];
}

export interface TouchOptions extends PointerOptions {
  touch: RefObject<Touch | undefined>;
  /** One block, or the two halves of a night. */
  selected: Mark[];
  setChoice(choice?: Choice): void;
}

/** A tap selects a block, a swipe turns the week, and only a handle or a hold followed by a drag edits. */
export function touchHandlers(options: TouchOptions): PointerHandlers {
  const { surface, days, snapMs, ruleId, actions, setDraft, touch, selected, setChoice } = options;
  const select = (block?: Mark): void =>
    setChoice(
      block && { ruleId, findIn: (shown) => halvesAt(shown, { day: block.day, ms: (block.fromMs + block.toMs) / 2 }) },
    );
  const isSelected = (block?: Mark): boolean =>
    selected.some(({ day, fromMs }) => day === block?.day && fromMs === block.fromMs);

  function cancel(): void {
    clearTimeout(touch.current?.holdTimer);
    touch.current = undefined;
    setDraft(undefined);
  }

  function hold(current: Touch): void {
    if (!current.grip || !current.start || current.otherRuleId !== undefined) return;
    current.phase = "held";
    // Shown so that the hold can be seen to have taken. It becomes an edit only with a drag.
    setDraft(draftAt(current, 0, 0));
  }

  /** An edge goes as far as the finger has gone, wherever the finger took hold of it. */
  function draftAt({ grip, start, x, y }: Touch, acrossPx: number, downPx: number): Draft | undefined {
    const end = days && surface.current && spotAt(surface.current, days, x + acrossPx, y + downPx);
    if (!grip || !start || !end) return undefined;
    if (grip.kind === "paint" || grip.kind === "move") return draftOf(grip, start, end, snapMs);
    const edgeMs = grip.kind === "start" ? grip.block.fromMs : grip.block.toMs;
    const byMs = (downPx / (surface.current?.offsetHeight ?? 1)) * MS_PER_DAY;
    const ms = Math.min(Math.max(edgeMs + byMs, 0), MS_PER_DAY);
    // A thumb moves in an arc, and does not mean the days that it crosses.
    return draftOf(grip, start, { day: grip.block.day, ms }, snapMs);
  }

  function begin({ clientX: x, clientY: y, target }: PointerEvent): Touch {
    const touched: Touch = { x, y, phase: "pressed" };
    const start = days && surface.current && spotAt(surface.current, days, x, y);
    if (!start || !surface.current) return touched;
    const kind = (target as HTMLElement).dataset.edge as "start" | "end" | undefined;
    const handled = selected.at(kind === "start" ? 0 : -1);
    if (kind && handled)
      return { ...touched, start, block: handled, grip: { kind, block: handled }, phase: "held", isOnHandle: true };
    const day = days[start.day - days[0].epochDay];
    const msPerPx = MS_PER_DAY / surface.current.offsetHeight;
    const block = spanNear(day, start.ms, REACH_PX.outside * msPerPx);
    const grip: Grip =
      block && isSelected(block) ? { kind: "move", block } : fingerGripAt(block, start.ms, REACH_PX.inside * msPerPx);
    return { ...touched, start, block, grip, otherRuleId: otherRuleAt(surface.current, ruleId, x, y) };
  }

  function openTimes({ day, fromMs }: Mark): void {
    // The browser follows a tap with a click, which would land on whatever the dialog has put under the finger.
    surface.current?.parentElement?.addEventListener("touchend", (event) => event.preventDefault(), { once: true });
    actions.editBlock({ day, ms: fromMs });
  }

  function tap({ otherRuleId, block }: Touch): void {
    if (otherRuleId !== undefined) actions.selectRule(otherRuleId);
    else if (block && isSelected(block)) openTimes(block);
    else select(block);
  }

  return {
    onPointerDown(event) {
      cancel();
      if (!event.isPrimary || !(event.target as Element).closest("[role=gridcell], [data-edge]")) return;
      const current = begin(event);
      if (current.phase === "pressed") current.holdTimer = setTimeout(() => hold(current), HOLD_MS);
      touch.current = current;
    },
    onPointerMove({ clientX, clientY }) {
      const current = touch.current;
      if (!current || current.phase === "swiping") return;
      const [across, down] = [clientX - current.x, clientY - current.y];
      if (current.phase === "pressed") {
        if (Math.hypot(across, down) <= SLOP_PX) return;
        clearTimeout(current.holdTimer);
        current.phase = "swiping";
        return;
      }
      if (isDrag(current, across, down)) current.phase = "dragging";
      if (current.phase !== "dragging") return;
      current.draft = draftAt(current, across, down);
      setDraft(current.draft);
    },
    onPointerUp({ clientX, clientY }) {
      const current = touch.current;
      cancel();
      if (!current) return;
      const [across, down] = [clientX - current.x, clientY - current.y];
      const isBackAtStart = current.grip?.kind === "paint" && Math.abs(down) <= HANDLE_SLOP_PX;
      if (current.draft && !isBackAtStart) {
        actions.stroke(current.draft.stroke);
        select(isSelected(current.block) && current.draft.off.length === 1 ? current.draft.on[0] : undefined);
      } else if (current.phase === "dragging") return;
      else if (Math.abs(across) > Math.max(SWIPE_PX, 2 * Math.abs(down))) actions.turnWeek(-Math.sign(across));
      else if (current.phase !== "swiping" && Math.abs(across) <= SLOP_PX) tap(current);
    },
    onPointerCancel: cancel,
  };
}
