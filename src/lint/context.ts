import type { Fix, Span } from "../base/changes.ts";
import type { Finding } from "../base/errors.ts";
import { remember } from "../base/maps.ts";
import type { Program } from "../evaluate/program.ts";
import { type Style, styleOf } from "../hours/write/style.ts";
import { type Chain, isChain, type Node, textOf, USES, walk } from "../language/ast.ts";
import { bracketed, type Phrase } from "../language/phrase.ts";
import { type VariableTest, variableTestsIn } from "../language/variable-tests.ts";
import { timeText } from "../time/display.ts";
import { Knowledge } from "../timetable/knowledge.ts";
import type { Tabulator } from "../timetable/tabulator.ts";
import { type BoundPair, boundPairsIn } from "./bounds.ts";
import { Kinds } from "./kinds.ts";

export interface Warning {
  code: string;
  message: string;
  severity?: "info";
  fixes?: Fix[];
  /** Set where the author may keep the text as it is, so that other fixes must not wait for this one. */
  mayBeRight?: boolean;
}

/** What every check reads, and where it reports. It keeps one cause from giving two warnings. */
export class LintContext {
  readonly program: Program;
  readonly tabulator: Tabulator;
  readonly findings: Finding[] = [];
  /** Parents before children. */
  readonly nodes: Node[] = [];
  /** What is known for all time of the rule as it is written. */
  readonly unclaimedKnowledge: Knowledge;
  readonly kinds: Kinds;
  private readonly parents = new Map<Node, Node>();
  private readonly claimed = new Set<Node>();
  private readonly tainted = new Set<Node>();
  private readonly allVariableTests: VariableTest[];
  private readonly habits = new Map<string, Finding>();
  private readonly guards = new Map<Chain, Node | undefined>();
  private readonly unsound = new Set<Node>();
  private allBoundPairs?: BoundPair[];
  private cleanTests?: VariableTest[];
  private known?: Knowledge;
  private ownStyle?: Style;

  constructor(tabulator: Tabulator) {
    this.program = tabulator.program;
    this.tabulator = tabulator;
    this.unclaimedKnowledge = new Knowledge(tabulator);
    this.kinds = new Kinds(this.program);
    walk(this.program.root, (node, parent) => {
      this.nodes.push(node);
      if (parent) this.parents.set(node, parent);
    });
    this.allVariableTests = variableTestsIn(this.program.root);
  }

  /** What is known for all time, with each mistake found so far counted as unknown. */
  get knowledge(): Knowledge {
    this.known ??=
      this.claimed.size === 0 ? this.unclaimedKnowledge : new Knowledge(this.tabulator, new Set(this.claimed));
    return this.known;
  }

  get style(): Style {
    this.ownStyle ??= styleOf(this.program);
    return this.ownStyle;
  }

  /** Those that no check has reported yet. */
  get variableTests(): VariableTest[] {
    this.cleanTests ??= this.allVariableTests.filter(({ test }) => this.isClean(test));
    return this.cleanTests;
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** Innermost first. */
  ancestorsOf(node: Node): Node[] {
    const ancestors: Node[] = [];
    for (let outer = this.parentOf(node); outer; outer = this.parentOf(outer)) ancestors.push(outer);
    return ancestors;
  }

  /** Whether, with the sample data, an earlier condition settles the matter, as in `unit = 'kg' AND weight > 5`. */
  isSkippedWithData(node: Node): boolean {
    const isGuard = (chain: Chain, operand: Node): boolean =>
      operand.uses === USES.data && this.kinds.sample(operand) === (chain.kind === "or");
    return this.ancestorsOf(node).some((outer) => {
      if (!isChain(outer)) return false;
      const guard = remember(this.guards, outer, () => outer.operands.find((operand) => isGuard(outer, operand)));
      return guard !== undefined && guard.to <= node.from;
    });
  }

  /** The node with the brackets around it. */
  withBrackets(node: Node): Node {
    const parent = this.parentOf(node);
    return parent?.kind === "group" ? this.withBrackets(parent) : node;
  }

  /** Chains, save those that only regroup a larger one of their kind. */
  wholeChains(): Chain[] {
    return this.nodes.filter(
      (node): node is Chain =>
        (node.kind === "and" || node.kind === "or") && this.parentOf(this.withBrackets(node))?.kind !== node.kind,
    );
  }

  /** Ranges written as two comparisons, where no check has reported either. */
  get boundPairs(): BoundPair[] {
    this.allBoundPairs ??= this.wholeChains().flatMap((chain) => (chain.kind === "and" ? boundPairsIn(chain) : []));
    return this.allBoundPairs.filter(({ tests }) => tests.every((test) => this.isClean(test)));
  }

  /** A time for a message, on the clock that the author writes in. */
  timeText(msOfDay: number): string {
    return timeText(msOfDay, this.style.hour12);
  }

  text(span: Span): string {
    return textOf(this.program.source, span);
  }

  /** New text for a node, in brackets where its place needs them. */
  inPlaceOf(node: Node, phrase: Phrase): string {
    const parent = this.parentOf(node);
    return !parent || parent.kind === "group" || parent.kind === phrase.kind ? phrase.text : bracketed(phrase);
  }

  /** Whether nothing has been reported in or around a node. */
  isClean(node: Node): boolean {
    if (this.claimed.size === 0) return true;
    return !this.tainted.has(node) && !this.isWithinReported(node);
  }

  isWithinReported(node: Node): boolean {
    for (let outer: Node | undefined = node; outer; outer = this.parentOf(outer))
      if (this.claimed.has(outer)) return true;
    return false;
  }

  /** Whether a node holds no mistake that a fix would copy. A field that the sample data merely lacks is none. */
  isSound(node: Node): boolean {
    return !this.unsound.has(node);
  }

  /** Underlines `place`, and takes the nodes that caused it out of later checks. */
  report({ from, to }: Span, { mayBeRight, ...warning }: Warning, causes: readonly Node[]): void {
    this.findings.push({ severity: "warning", ...warning, from, to });
    this.claim(causes, mayBeRight);
  }

  /** For a slip that may be made several times over. Its first place is underlined, and its fixes mend them all. */
  reportHabit(habit: string, place: { from: number; to: number }, warning: Warning, causes: readonly Node[]): void {
    const key = [warning.code, habit, ...(warning.fixes ?? []).map(({ title }) => title)].join("\n");
    const first = this.habits.get(key);
    if (!first) {
      this.report(place, warning, causes);
      this.habits.set(key, this.findings[this.findings.length - 1]);
      return;
    }
    warning.fixes?.forEach(({ changes }, index) => {
      for (const change of changes) first.fixes?.[index].changes.push(change);
    });
    this.claim(causes);
  }

  private claim(causes: readonly Node[], mayBeRight = false): void {
    for (const cause of causes) {
      this.known = undefined;
      this.cleanTests = undefined;
      this.claimed.add(cause);
      for (const marked of mayBeRight ? [this.tainted] : [this.tainted, this.unsound])
        for (let node: Node | undefined = cause; node && !marked.has(node); node = this.parentOf(node))
          marked.add(node);
    }
  }
}

export type Lint = (context: LintContext) => void;

/** For a mistake that is made several times and reported once. */
export function andOthers(count: number): string {
  if (count < 2) return "";
  return count === 2 ? " One more value has the same fault." : ` ${count - 1} more values have the same fault.`;
}
