import { isChain, isTest, type Member, type Node, ungroup } from "./ast.ts";

export interface PrintOptions {
  /** Spaces around operators: one, none where the text allows it, or two. */
  spacing?: "normal" | "compact" | "verbose";
  /** Keep the author's brackets, keep only those that matter, or bracket every operation. */
  parentheses?: "keep" | "minimal" | "explicit";
}

const PRECEDENCE = { or: 1, and: 2, not: 3, test: 4, sum: 5, product: 6, unary: 7, primary: 8 };

function precedenceOf(node: Node): number {
  if (isChain(node)) return PRECEDENCE[node.kind];
  if (isTest(node)) return PRECEDENCE.test;
  if (node.kind === "not") return node.spelling === "NOT" ? PRECEDENCE.not : PRECEDENCE.unary;
  if (node.kind === "arithmetic") return "+-".includes(node.steps[0].operator) ? PRECEDENCE.sum : PRECEDENCE.product;
  if (node.kind === "minus" || (node.kind === "literal" && node.text.startsWith("-"))) return PRECEDENCE.unary;
  return PRECEDENCE.primary;
}

/** Prints an AST on one line. */
export class Printer {
  private readonly gap: string;
  private readonly comma: string;
  private readonly parentheses: NonNullable<PrintOptions["parentheses"]>;
  readonly wordGap: string;

  constructor({ spacing = "normal", parentheses = "keep" }: PrintOptions = {}) {
    this.gap = { normal: " ", compact: "", verbose: "  " }[spacing];
    this.wordGap = this.gap || " ";
    this.comma = spacing === "compact" ? "," : ", ";
    this.parentheses = parentheses;
  }

  /** What stands in a place below `parent`, and whether it is to have brackets there. */
  place(node: Node, parent?: Node): { inner: Node; bracketed: boolean } {
    if (this.parentheses === "keep")
      return node.kind === "group" ? { inner: node.inner, bracketed: true } : { inner: node, bracketed: false };
    const inner = ungroup(node);
    const precedence = precedenceOf(inner);
    if (this.parentheses === "explicit" && precedence < PRECEDENCE.unary) return { inner, bracketed: true };
    return { inner, bracketed: parent !== undefined && precedence < requiredPrecedence(node, parent) };
  }

  print(node: Node, parent?: Node): string {
    const { inner, bracketed } = this.place(node, parent);
    const text = this.bare(inner);
    return bracketed ? `(${text})` : text;
  }

  member({ first, last }: Member, set: Node): string {
    return last ? `${this.print(first, set)}..${this.print(last, set)}` : this.print(first, set);
  }

  keyword(word: string, negated = false): string {
    return `${this.wordGap}${negated ? "NOT " : ""}${word}${this.wordGap}`;
  }

  bare(node: Node): string {
    const child = (operand: Node): string => this.print(operand, node);
    const free = (items: Node[]): string => items.map((item) => this.print(item)).join(this.comma);
    switch (node.kind) {
      case "literal":
        return node.type === "boolean" ? node.text.toUpperCase() : node.text;
      case "variable":
      case "sun":
        return `$${node.name}`;
      case "field":
        return node.name;
      case "property":
        return `${child(node.target)}.${node.name}`;
      case "index":
        return `${child(node.target)}[${this.print(node.key)}]`;
      case "cast":
        return `${child(node.target)}::${node.type.toUpperCase()}`;
      case "call":
        return `${node.name}(${free(node.args)})`;
      case "list":
        return `[${free(node.items)}]`;
      case "object":
        return `{${node.entries.map(({ keyText, value }) => `${keyText}:${this.comma.slice(1)}${this.print(value)}`).join(this.comma)}}`;
      case "group":
        return this.print(node);
      case "minus":
        return `-${child(node.operand)}`;
      case "not":
        return `${node.spelling === "NOT" ? "NOT " : "!"}${child(node.operand)}`;
      case "arithmetic": {
        const parts = [child(node.first)];
        for (const { operator, operand } of node.steps) {
          // Without its spaces, 2026 - 12 - 01 would become a date.
          const gap = operator === "-" && /\d{4}$/.test(parts[parts.length - 1].slice(-4)) ? this.wordGap : this.gap;
          parts.push(gap + operator + gap, child(operand));
        }
        return parts.join("");
      }
      case "compare":
        return child(node.left) + this.gap + node.operator + this.gap + child(node.right);
      case "between":
        return `${child(node.subject)}${this.keyword("BETWEEN", node.negated)}{${child(node.low)}${this.comma}${child(node.high)}}`;
      case "set":
        return `${child(node.subject)}${this.keyword("IN", node.negated)}{${node.members.map((member) => this.member(member, node)).join(this.comma)}}`;
      case "match":
        return child(node.left) + this.keyword(node.operator, node.negated) + child(node.right);
      case "blank":
        return `${child(node.subject)}${this.wordGap}IS ${node.negated ? "NOT " : ""}${node.state}`;
      case "and":
      case "or":
        return node.operands.map(child).join(this.keyword(node.kind.toUpperCase()));
    }
  }
}

function requiredPrecedence(child: Node, parent: Node): number {
  const own = precedenceOf(parent);
  if (isTest(parent)) return PRECEDENCE.sum;
  if (parent.kind === "arithmetic" && child !== parent.first) return own + 1;
  // Brackets round a chain within its own kind name a part, and dropping them would re-wrap the text.
  return isChain(parent) && ungroup(child).kind === parent.kind ? own + 1 : own;
}

const plainPrinter = new Printer({ parentheses: "minimal" });

/** A node in one standard spelling, without comments or spare brackets. */
export function print(node: Node): string {
  return plainPrinter.print(node);
}
