import type { Tree } from "@lezer/common";
import { fix, insertAt, type Span } from "../base/changes.ts";
import type { Finding } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { excerpt } from "../base/prose.ts";
import type { WeekdayZero } from "../time/calendar.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import {
  type ArithmeticOperator,
  type CompareOperator,
  childrenOf,
  fieldPath,
  type Literal,
  type MatchOperator,
  type Member,
  type Node,
  type Step,
  SUN_NAMES,
  type Test,
  USES,
  ungroup,
  type VariableName,
} from "./ast.ts";
import { looseDayErrors } from "./errors/loose-days.ts";
import { strayCharacter, unknownVariable } from "./errors/vocabulary.ts";
import { type Reading, readLiteral, readMoment, readMonthDay, unquote } from "./literals.ts";
import { comparedIn, resolveNames } from "./names.ts";
import { copySyntax, itemsOf, type Syntax } from "./syntax.ts";

export interface ParseOptions {
  weekdayZero?: WeekdayZero;
  /** A custom function may read the data, so a call to one depends on it. */
  isCustomFunction?: (name: string) => boolean;
}

const VARIABLE_USES = new Map<string, number>([
  ["DATE", USES.date],
  ["TIME", USES.time],
  ["WEEKDAY", USES.weekday],
]);

export function tooDeep({ from, to }: Span): Finding {
  return { code: "too-deep", message: `This is nested deeper than the limit of ${LIMITS.nesting} levels.`, from, to };
}

/** Turns a Lezer tree without error nodes into the AST, and finds what only a token's content can show. */
export function buildAst(
  source: string,
  tree: Tree,
  options: ParseOptions,
): { root: Node; comments: Span[]; errors: Finding[] } {
  const builder = new Builder(source, options);
  const comments: Span[] = [];
  const [top] = copySyntax(tree.cursor(), comments).children;
  const root: Node = top
    ? builder.node(top, 0)
    : { kind: "literal", from: source.length, to: source.length, uses: 0, text: "", type: "boolean", value: true };
  builder.errors.push(...looseDayErrors(source, [...builder.looseMonthDays]));
  return { root, comments, errors: builder.errors };
}

function withUses<Built extends Node>(node: Built): Built {
  for (const child of childrenOf(node)) node.uses |= child.uses;
  return node;
}

class Builder {
  readonly errors: Finding[] = [];
  readonly looseMonthDays = new Set<Literal>();
  private readonly source: string;
  private readonly options: ParseOptions;

  constructor(source: string, options: ParseOptions) {
    this.source = source;
    this.options = options;
  }

  /** Records an error and gives a stand-in, so that the rest of the text is still checked. */
  fail({ from, to }: Span, code: string, message: string): Node {
    return this.report({ code, message, from, to });
  }

  private report(finding: Finding): Node {
    const isRepeat = finding.code === "too-deep" && this.errors.at(-1)?.code === "too-deep";
    if (!isRepeat) this.errors.push(finding);
    return { kind: "literal", from: finding.from, to: finding.to, uses: 0, text: "", type: "nil", value: null };
  }

  private text({ from, to }: Span): string {
    return this.source.slice(from, to);
  }

  private name(syntax: Syntax): string {
    const stray = strayCharacter(this.source, syntax);
    if (stray) this.report(stray);
    return this.text(syntax);
  }

  private literal(span: Span, reading: Reading, text = this.text(span)): Node {
    if (reading.type === "invalid") return this.fail(span, reading.code, reading.message);
    return {
      kind: "literal",
      from: span.from,
      to: span.to,
      uses: 0,
      text,
      type: reading.type,
      value: reading.value,
    } as Literal;
  }

  node(syntax: Syntax, depth: number): Node {
    if (depth > LIMITS.nesting) return this.report(tooDeep(syntax));
    const { from, to, children } = syntax;
    switch (syntax.name) {
      case "Or":
      case "And": {
        const operands = children.filter((_, index) => index % 2 === 0).map((child) => this.node(child, depth));
        return withUses({ kind: syntax.name === "Or" ? "or" : "and", from, to, uses: 0, operands });
      }
      case "Not":
      case "Unary":
        return this.prefixed(syntax, depth);
      case "Compare":
      case "Between":
      case "InSet":
      case "Match":
      case "Blank":
        return this.finishTest(withUses(this.test(syntax, depth)));
      case "Sum":
      case "Product":
        return this.arithmetic(syntax, depth);
      case "Postfix":
        return this.postfix(syntax, depth);
      case "Group":
        return withUses({ kind: "group", from, to, uses: 0, inner: this.node(children[1], depth + 1) });
      case "List":
        return withUses({
          kind: "list",
          from,
          to,
          uses: 0,
          items: itemsOf(syntax).map((item) => this.node(item, depth + 1)),
        });
      case "Object":
        return this.object(syntax, depth + 1);
      case "Field":
        return { kind: "field", from, to, uses: USES.data, name: this.name(syntax) };
      case "Variable":
        return this.variable(syntax);
      case "MonthDay": {
        const [month, day] = children.map((child) => this.text(child));
        const literal = this.literal(syntax, readMonthDay(month, day), `${month} ${day}`);
        if (literal.kind === "literal" && literal.type === "monthDay") this.looseMonthDays.add(literal);
        return literal;
      }
      default:
        return this.literal(syntax, readLiteral(syntax.name, this.text(syntax)));
    }
  }

  private variable(syntax: Syntax): Node {
    const name = this.text(syntax).slice(1).toUpperCase();
    const uses = VARIABLE_USES.get(name);
    if (uses) return { kind: "variable", from: syntax.from, to: syntax.to, uses, name: name as VariableName };
    const sun = SUN_NAMES.find((known) => known === name);
    const sunUses = USES.sun | (sun === "DAYLIGHT" ? USES.time : 0);
    if (sun) return { kind: "sun", from: syntax.from, to: syntax.to, uses: sunUses, name: sun };
    return this.report(
      strayCharacter(this.source, { from: syntax.from + 1, to: syntax.to }) ??
        unknownVariable(this.text(syntax), syntax),
    );
  }

  private prefixed({ children, to }: Syntax, depth: number): Node {
    const signs = children.slice(0, -1);
    let last = children[signs.length];
    const sign = signs[signs.length - 1];
    // A minus that touches its digits is part of the number, as in the portable dialect.
    if (last.name === "Number" && sign.name === "-" && sign.to === last.from) {
      last = { ...last, from: sign.from };
      signs.pop();
    }
    if (depth + signs.length > LIMITS.nesting) return this.report(tooDeep(children[LIMITS.nesting - depth]));
    return signs.reduceRight<Node>(
      (operand, { name, from }) =>
        name === "-"
          ? { kind: "minus", from, to, uses: operand.uses, operand }
          : { kind: "not", from, to, uses: operand.uses, spelling: name === "!" ? "!" : "NOT", operand },
      this.node(last, depth + signs.length),
    );
  }

  private test({ name, from, to, children }: Syntax, depth: number): Test {
    const subject = this.node(children[0], depth);
    const last = children[children.length - 1];
    const operator = children[children.length - 2];
    const negated = children.length === 4;
    if (name === "Compare") {
      const spelling = this.text(operator).replace("==", "=") as CompareOperator;
      return { kind: "compare", from, to, uses: 0, operator: spelling, left: subject, right: this.node(last, depth) };
    }
    if (name === "Between") {
      const [low, high] = itemsOf(last).map((bound) => this.node(bound, depth));
      return { kind: "between", from, to, uses: 0, negated, subject, low, high };
    }
    if (name === "InSet") {
      return {
        kind: "set",
        from,
        to,
        uses: 0,
        negated,
        subject,
        members: itemsOf(last).map((item) => this.member(item, depth)),
      };
    }
    if (name === "Match") {
      const right = this.node(last, depth);
      if (subject.kind === "variable" && right.kind === "object" && right.entries.length === 0) {
        this.fail(right, "empty-set", "These braces are empty. A set needs at least one value.");
      }
      return {
        kind: "match",
        from,
        to,
        uses: 0,
        negated,
        operator: operator.name as MatchOperator,
        left: subject,
        right,
      };
    }
    const state = this.text(last).toUpperCase();
    if (state !== "BLANK" && state !== "PRESENT") {
      this.fail(
        last,
        "unexpected-token",
        `Expected BLANK or PRESENT after IS, but found “${excerpt(this.text(last))}”. To compare, use =.`,
      );
    }
    return { kind: "blank", from, to, uses: 0, negated, state: state === "BLANK" ? "BLANK" : "PRESENT", subject };
  }

  private finishTest(test: Test): Test {
    if (test.uses & USES.data) resolveNames(test, this.options.weekdayZero ?? "sunday");
    if (this.looseMonthDays.size > 0) {
      for (const operand of comparedIn(test)) if (operand.kind === "literal") this.looseMonthDays.delete(operand);
    }
    return test;
  }

  private member(syntax: Syntax, depth: number): Member {
    if (syntax.name !== "Range") return { first: this.node(syntax, depth) };
    return { first: this.node(syntax.children[0], depth), last: this.node(syntax.children[2], depth) };
  }

  private arithmetic({ from, to, children }: Syntax, depth: number): Node {
    const first = this.node(children[0], depth);
    const steps: Step[] = [];
    for (let index = 1; index < children.length; index += 2) {
      steps.push({
        operator: children[index].name as ArithmeticOperator,
        operand: this.node(children[index + 1], depth),
      });
    }
    return withUses({ kind: "arithmetic", from, to, uses: 0, first, steps });
  }

  private object(syntax: Syntax, depth: number): Node {
    const entries = itemsOf(syntax).map(({ children: [key, , value] }) => {
      const keyText = this.text(key);
      return {
        key: /^["']/.test(keyText) ? unquote(keyText) : this.name(key),
        keyText,
        value: this.node(value, depth),
      };
    });
    return withUses({ kind: "object", from: syntax.from, to: syntax.to, uses: 0, entries });
  }

  private postfix({ children: [head, ...suffixes] }: Syntax, depth: number): Node {
    const innerDepth = depth + suffixes.length;
    if (innerDepth > LIMITS.nesting) return this.report(tooDeep(suffixes[LIMITS.nesting - depth]));
    return suffixes.reduce((target, suffix) => this.suffix(target, suffix, innerDepth), this.node(head, innerDepth));
  }

  private suffix(target: Node, suffix: Syntax, depth: number): Node {
    const base = { from: target.from, to: suffix.to, uses: target.uses };
    const argument = suffix.children[1];
    if (suffix.name === "Property") return { kind: "property", ...base, target, name: this.name(argument) };
    if (suffix.name === "Index") return withUses({ kind: "index", ...base, target, key: this.node(argument, depth) });
    if (suffix.name === "Cast") return this.cast(target, argument);

    const name = ungroup(target) === target ? fieldPath(target)?.join(".") : undefined;
    if (name === undefined) {
      const { from, to } = suffix.children[0];
      return this.report({
        code: "missing-operator",
        message: `Expected AND or OR between “${excerpt(this.text(target))}” and this bracket.`,
        from,
        to,
        fixes:
          suffix.children.length === 3
            ? ["AND", "OR"].map((joiner) =>
                fix(`Add ${joiner}`, insertAt(target.to, ` ${joiner}${target.to === from ? " " : ""}`)),
              )
            : [],
      });
    }
    const args = itemsOf(suffix).map((item) => this.node(item, depth));
    const uses = this.options.isCustomFunction?.(name) ? USES.data : 0;
    return withUses({ kind: "call", ...base, uses, name, nameTo: target.to, args });
  }

  private cast(target: Node, typeName: Syntax): Node {
    const type = this.text(typeName).toLowerCase();
    if (type !== "date" && type !== "datetime") {
      return this.fail(
        typeName,
        "unexpected-token",
        `Expected DATE or DATETIME after ::, but found “${excerpt(this.text(typeName))}”.`,
      );
    }
    const span = { from: target.from, to: typeName.to };
    if (target.kind !== "literal" || target.type !== "string")
      return { kind: "cast", ...span, uses: target.uses, target, type };
    const reading = readMoment(target.value);
    if (reading.type !== "date" && reading.type !== "datetime") return this.literal(target, reading);
    const value = type === "date" ? dayOf(reading.value) * MS_PER_DAY : reading.value;
    return this.literal(span, { type, value }, `${target.text}::${type.toUpperCase()}`);
  }
}
