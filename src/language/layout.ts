import type { Span } from "../base/changes.ts";
import { RuleError } from "../base/errors.ts";
import { isLargerThan, LIMITS, mebibytes } from "../base/limits.ts";
import { childrenOf, isChain, type Node, type NodeOf, type Parsed, textOf } from "./ast.ts";
import { Printer, type PrintOptions } from "./print.ts";

/** What the editor shows without wrapping on a laptop. */
const LINE_WIDTH = 72;
const INDENT = "  ";

/** Prints a whole rule: on one line where it fits, a clause a line where it does not, with every comment. */
export function layOut(parsed: Parsed, options: PrintOptions): string {
  return new Layout(parsed, options).run();
}

/** Each node takes a character at least. Printing a long rule at each of its levels to find out would be quadratic. */
function mayFitOnALine(root: Node): boolean {
  let count = 0;
  const visit = (node: Node): boolean =>
    (node.kind === "group" || ++count <= LINE_WIDTH) && childrenOf(node).every(visit);
  return visit(root);
}

function tooLong(): RuleError {
  return new RuleError(
    "too-long",
    `With its line breaks and indents, this rule would be longer than the limit of ${mebibytes(LIMITS.ruleBytes)}.`,
  );
}

class Layout {
  private readonly parsed: Parsed;
  private readonly printer: Printer;
  private readonly lines: string[] = [];
  private length = 0;
  private nextComment = 0;
  private lineEndsInComment = true;
  /** Where the last thing printed ended in the source. */
  private printedTo = -1;

  constructor(parsed: Parsed, options: PrintOptions) {
    this.parsed = parsed;
    this.printer = new Printer(options);
  }

  run(): string {
    const { root } = this.parsed;
    this.commentsBefore(root.from, "");
    if (root.to > root.from) {
      this.newLine("");
      this.node(root, undefined, "");
    }
    this.commentsBefore(Infinity, "");
    const text = this.lines.join("\n");
    if (isLargerThan(text, LIMITS.ruleBytes)) throw tooLong();
    return text;
  }

  private newLine(indent: string): void {
    this.length += this.lines.at(-1)?.length ?? 0;
    if (this.length > LIMITS.ruleBytes) throw tooLong();
    this.lines.push(indent);
    this.lineEndsInComment = false;
  }

  private write(text: string): void {
    this.lines[this.lines.length - 1] += text;
  }

  private fits(text: string): boolean {
    return this.lines[this.lines.length - 1].length + text.length <= LINE_WIDTH;
  }

  private hasCommentBefore(offset: number): boolean {
    return this.parsed.comments[this.nextComment]?.from < offset;
  }

  private mayBeFlat(node: Node, to: number): boolean {
    return !this.hasCommentBefore(to) && mayFitOnALine(node);
  }

  /** A comment that followed code on its line stays there; any other gets a line of its own. */
  private commentsBefore(offset: number, indent: string): void {
    while (this.hasCommentBefore(offset)) {
      const comment = this.parsed.comments[this.nextComment++];
      const staysOnLine =
        !this.lineEndsInComment && !/[\r\n]/.test(this.parsed.source.slice(this.printedTo, comment.from));
      if (staysOnLine) this.write(" ");
      else this.newLine(indent);
      this.write(textOf(this.parsed.source, comment).trimEnd());
      this.lineEndsInComment = true;
    }
  }

  private node(node: Node, parent: Node | undefined, indent: string): void {
    const { inner, bracketed } = this.printer.place(node, parent);
    const flat = this.mayBeFlat(inner, bracketed ? node.to : inner.to) ? this.printer.print(node, parent) : undefined;
    if (flat !== undefined && this.fits(flat)) this.write(flat);
    else if (bracketed && inner.kind !== "set" && this.isBreakable(inner)) this.bracketed(inner, node, indent);
    else if (bracketed) {
      this.write("(");
      this.broken(inner, parent, indent);
      this.write(")");
    } else this.broken(inner, parent, indent);
    this.printedTo = node.to;
  }

  private isBreakable(node: Node): boolean {
    return isChain(node) || node.kind === "group" || node.kind === "not";
  }

  private bracketed(inner: Node, whole: Span, indent: string): void {
    this.write("(");
    this.printedTo = whole.from;
    this.commentsBefore(inner.from, indent + INDENT);
    this.newLine(indent + INDENT);
    const flat = this.mayBeFlat(inner, inner.to) ? this.printer.bare(inner) : undefined;
    if (flat !== undefined && this.fits(flat)) this.write(flat);
    else this.broken(inner, undefined, indent + INDENT);
    this.printedTo = inner.to;
    this.commentsBefore(whole.to, indent + INDENT);
    this.newLine(indent);
    this.write(")");
  }

  private broken(node: Node, parent: Node | undefined, indent: string): void {
    if (isChain(node)) {
      // An AND within an OR has no brackets to show its reach, so its indent does.
      const own = parent && isChain(parent) ? indent + INDENT : indent;
      node.operands.forEach((operand, index) => {
        if (index > 0) {
          this.commentsBefore(operand.from, own);
          this.newLine(own + node.kind.toUpperCase() + this.printer.wordGap);
        }
        this.node(operand, node, own);
      });
    } else if (node.kind === "not") {
      this.write(node.spelling === "NOT" ? "NOT " : "!");
      this.node(node.operand, node, indent);
    } else if (node.kind === "group") this.node(node, parent, indent);
    else if (node.kind === "set" && (node.members.length > 3 || this.hasCommentBefore(node.to))) this.set(node, indent);
    else this.write(this.printer.bare(node));
  }

  private set(set: NodeOf<"set">, indent: string): void {
    this.write(`${this.printer.print(set.subject, set)}${this.printer.keyword("IN", set.negated)}{`);
    this.printedTo = set.subject.to;
    set.members.forEach((member, index) => {
      const text = this.printer.member(member, set) + (index < set.members.length - 1 ? "," : "");
      const end = (member.last ?? member.first).to;
      const hasComment = this.hasCommentBefore(member.first.from);
      this.commentsBefore(member.first.from, indent + INDENT);
      if (index === 0 || hasComment || !this.fits(` ${text}`)) this.newLine(indent + INDENT);
      else this.write(" ");
      this.write(text);
      this.printedTo = end;
    });
    this.commentsBefore(set.to, indent + INDENT);
    this.newLine(`${indent}}`);
  }
}
