import { remember } from "../base/maps.ts";
import { compileCondition } from "../evaluate/closures.ts";
import type { Program } from "../evaluate/program.ts";
import { Fault } from "../evaluate/values.ts";
import { isChain, leavesOf, type Node, textOf } from "../language/ast.ts";
import type { DayRange } from "../time/calendar.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import { balanced } from "./edges.ts";
import {
  type LeafShape,
  NOT_DRAWABLE,
  shapeOf,
  type Tabulation,
  tabulateCalendar,
  tabulateDated,
  tabulateWeekly,
} from "./leaves.ts";
import {
  ALL_DAYS,
  findDay,
  hasHours,
  intersect,
  invert,
  NEVER,
  patternOn,
  subtract,
  type Timetable,
  unite,
} from "./timetable.ts";

/** Wall-clock times that can be asked for window by window. */
export interface TimetableSource {
  /** True when a tabulation holds only within the window that it was made for. */
  readonly needsWindow: boolean;
  tabulate(window: DayRange): Tabulation;
  /** Throws the fault that evaluating meets at a wall time within `fails`. */
  failAt(wallMs: number): never;
}

const OFF: Tabulation = { on: NEVER, fails: NEVER };

// The right side counts only where the left leaves the answer open, as in the evaluator.
function andThen(left: Tabulation, right: Tabulation): Tabulation {
  return { on: intersect(left.on, right.on), fails: unite(left.fails, intersect(left.on, right.fails)) };
}

function orElse(left: Tabulation, right: Tabulation): Tabulation {
  return {
    on: unite(left.on, subtract(right.on, left.fails)),
    fails: unite(left.fails, subtract(right.fails, left.on)),
  };
}

/** Compiles a rule, in its environment, bottom-up into a timetable. */
export class Tabulator implements TimetableSource {
  readonly program: Program;
  /** By text, so that a test that is written a thousand times is worked out once. */
  private readonly shapes = new Map<string, LeafShape>();
  private readonly leaves = new Map<string, Tabulation>();
  private readonly root: Node;
  private readonly adjust?: (leaf: Node, tabulation: Tabulation, window: DayRange) => Tabulation;
  private timeless?: Tabulation;
  private kinds?: Set<LeafShape["kind"]>;

  /** `root` picks one clause to draw in place of the whole rule. `adjust` may change each leaf that is worked out day by day. */
  constructor(program: Program, root: Node = program.root, adjust?: Tabulator["adjust"]) {
    this.adjust = adjust;
    this.program = program;
    this.root = root;
  }

  get needsWindow(): boolean {
    return this.has("calendar");
  }

  /** Quicker for one week of a long rule, since it passes over the clauses for other dates. */
  get byWindow(): TimetableSource {
    if (this.timeless || this.has("undrawable")) return this;
    return {
      needsWindow: true,
      tabulate: (window) => this.tabulateNode(this.root, window, new Map(), true),
      failAt: (wallMs) => this.failAt(wallMs),
    };
  }

  shape(leaf: Node): LeafShape {
    return remember(this.shapes, textOf(this.program.source, leaf), () => shapeOf(leaf));
  }

  tabulate(window: DayRange = ALL_DAYS): Tabulation {
    if (this.needsWindow) return this.tabulateNode(this.root, window, new Map());
    this.timeless ??= this.tabulateNode(this.root, window, new Map());
    return this.timeless;
  }

  failAt(wallMs: number): never {
    const epochDay = dayOf(wallMs);
    compileCondition(
      this.root,
      this.program.environment,
    )({ epochDay, msOfDay: wallMs - epochDay * MS_PER_DAY, data: this.program.environment.data });
    throw new Fault("function-failed", "This rule fails on some runs and not on others.", this.root);
  }

  /** The tabulation of a leaf that needs no window. */
  timelessLeaf(leaf: Node): Tabulation {
    const shape = this.shape(leaf);
    if (shape.kind === "undrawable") throw new Fault("not-drawable", NOT_DRAWABLE, leaf);
    const { source, environment } = this.program;
    return remember(this.leaves, textOf(source, leaf), () =>
      shape.kind === "dated" ? tabulateDated(shape.moving, environment) : tabulateWeekly(leaf, environment),
    );
  }

  private has(kind: LeafShape["kind"]): boolean {
    this.kinds ??= new Set(leavesOf(this.root).map((leaf) => this.shape(leaf).kind));
    return this.kinds.has(kind);
  }

  private tabulateNode(
    node: Node,
    window: DayRange,
    calendarLeaves: Map<string, Tabulation>,
    mayPass = false,
  ): Tabulation {
    const of = (child: Node): Tabulation => this.tabulateNode(child, window, calendarLeaves, mayPass);
    if (node.kind === "group") return of(node.inner);
    if (node.kind === "not") {
      const { on, fails } = of(node.operand);
      return { on: subtract(invert(on), fails), fails };
    }
    if (isChain(node)) {
      const first = of(node.operands[0]);
      if (mayPass && node.kind === "and" && first.fails === NEVER && firstWallMs(first.on, window) === undefined)
        return OFF;
      return balanced([first, ...node.operands.slice(1).map(of)], node.kind === "and" ? andThen : orElse, OFF);
    }
    if (this.shape(node).kind !== "calendar") return this.timelessLeaf(node);
    const { source, environment } = this.program;
    return remember(calendarLeaves, textOf(source, node), () => {
      const tabulation = tabulateCalendar(node, environment, window);
      return this.adjust?.(node, tabulation, window) ?? tabulation;
    });
  }
}

/** Times that follow from other times, such as a rule as people see it, or what one rule has and another lacks. */
export function derive(
  sources: readonly TimetableSource[],
  combine: (...tables: Timetable[]) => Timetable,
): TimetableSource {
  const needsWindow = sources.some((source) => source.needsWindow);
  let timeless: Tabulation | undefined;
  return {
    needsWindow,
    tabulate(window) {
      if (timeless) return timeless;
      const tabulations = sources.map((source) => source.tabulate(window));
      const tabulation = {
        on: combine(...tabulations.map(({ on }) => on)),
        fails: tabulations.map(({ fails }) => fails).reduce(unite, NEVER),
      };
      if (!needsWindow) timeless = tabulation;
      return tabulation;
    },
    failAt(wallMs) {
      const window = { fromDay: dayOf(wallMs), toDay: dayOf(wallMs) + 1 };
      const failing = sources.find((source) => firstWallMs(source.tabulate(window).fails, window) !== undefined);
      return (failing ?? sources[0]).failAt(wallMs);
    },
  };
}

function firstWallMs(table: Timetable, { fromDay, toDay }: DayRange): number | undefined {
  const day = findDay(table, fromDay, hasHours);
  return day === undefined || day >= toDay ? undefined : day * MS_PER_DAY + patternOn(table, day)[0];
}

/** The timetable for a window, or the first fault in it. */
export function timetableIn(times: TimetableSource, window: DayRange): Timetable {
  const { on, fails } = times.tabulate(window);
  const failure = firstWallMs(fails, window);
  return failure === undefined ? on : times.failAt(failure);
}
