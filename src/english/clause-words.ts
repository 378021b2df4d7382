import { listText } from "../base/prose.ts";
import { isChain, isTest, leavesOf, type Node, operandsOf, ungroup } from "../language/ast.ts";
import { joinBounds, type Knowledge } from "../timetable/knowledge.ts";
import { groupByHours } from "../timetable/outline.ts";
import { isAllDay, isAlways, isNever, isOffWeek, smooth, type Timetable, weekOf } from "../timetable/timetable.ts";
import { Yearly } from "../timetable/yearly.ts";
import { conditionWords, turnInMonth } from "./condition-words.ts";
import { more, nightText, weekdaysText } from "./day-words.ts";
import { timetableText } from "./timetable-words.ts";
import { monthsText, yearlyWords } from "./yearly-words.ts";

/** How many unknown conditions of one chain are spelled out. */
const SHOWN_CONDITIONS = 5;

export const isException = (text: string): boolean => text.startsWith("except ");

export function withExceptions(text: string): string {
  return isException(text) ? `always, ${text}` : text;
}

/** Without brackets, "in each case" would seem to reach back over the alternatives before this one. */
function asAlternative(text: string, index: number): string {
  return index > 0 && text.includes("; in each case") ? `(${withExceptions(text)})` : withExceptions(text);
}

/** After alternatives or an exception, a bare comma would tie what follows to the last of them alone. */
function linkTo(part: string, before: string): string {
  const only = isException(part) ? "" : "only ";
  if (/^either |; /.test(before) || (only && /, and (?!only)/.test(before))) return `; in each case ${only}`;
  return before.includes("except ") ? `, and ${only}` : ", ";
}

/** The first few of a chain, and a count of the rest. */
function summarised(nodes: Node[], tell: (node: Node) => string, noun: string): string[] {
  const texts = nodes.slice(0, SHOWN_CONDITIONS).map(tell);
  return nodes.length > SHOWN_CONDITIONS ? [...texts, more(nodes.length - SHOWN_CONDITIONS, noun)] : texts;
}

/** Conditions joined as after "when". Brackets are the only plain way to show the reach of an "or". */
function statement(outer: Node, isNested: boolean): string {
  const node = ungroup(outer);
  if (node.kind === "not") {
    const inner = statement(node.operand, false);
    const isFlag = !isChain(ungroup(node.operand)) && inner.endsWith(" is true");
    return isFlag ? inner.replace(/true$/, "not true") : `not (${inner})`;
  }
  if (!isChain(node)) return conditionWords(node).slice("when ".length);
  const text = listText(
    summarised(operandsOf(node, node.kind), (operand) => statement(operand, true), "condition"),
    node.kind,
  );
  return isNested ? `(${text})` : text;
}

/** A clause in words. All that is known of it is told from its timetable, and only the rest from its wording. */
export function clauseWords(knowledge: Knowledge, root: Node, hour12: boolean, isNested = false): string {
  const yearly = new Yearly(knowledge.tabulator.program);

  /** Whether a node is made only of conditions that have no better words than "when…". */
  function isStatement(node: Node): boolean {
    return leavesOf(node).every(
      (leaf) => !knowledge.table(leaf) && !yearly.days(leaf) && conditionWords(leaf).startsWith("when "),
    );
  }

  function words(outer: Node, isNested: boolean): string {
    const node = ungroup(outer);
    const { must, may } = knowledge.bounds(node);
    if (must === may || isNever(may) || isAlways(must)) return timetableText(isNever(may) ? may : must, hour12);
    const days = yearly.days(node);
    if (days) return yearlyWords(days);
    if (node.kind === "not") return opposite(ungroup(node.operand));
    if (isStatement(node)) return `when ${statement(node, false)}`;
    if (!isChain(node)) return conditionWords(node);

    const operands = operandsOf(node, node.kind).map(ungroup);
    const unknown = operands.filter((operand) => !knowledge.table(operand));
    const known = joinBounds(
      node.kind,
      operands.filter((operand) => knowledge.table(operand)).map((operand) => knowledge.bounds(operand)),
    ).must;
    if (node.kind === "and") return conjunction(known, unknown, isNested);
    const texts = alternatives(known, unknown);
    if (texts.length === 0) return "never";
    return isNested && texts.length > 1 ? `either ${texts.join(", or ")}` : texts.join("; also ");
  }

  function opposite(node: Node): string {
    if (node.kind === "not") return words(node.operand, true);
    const text = words(node, true);
    if (text === "never" || text === "always") return text === "never" ? "always" : "never";
    if (isException(text) && !isChain(node)) return text.slice("except ".length);
    return text.includes("except ") ? `except (${withExceptions(text)})` : `except ${text}`;
  }

  function alternatives(known: Timetable, unknown: Node[]): string[] {
    const days = yearly.joined(
      "or",
      unknown.filter((node) => yearly.days(node)),
    );
    const rest = unknown.filter((node) => !yearly.days(node));
    const told = summarised(rest, (node) => words(node, false), "alternative");
    const repeating = [...(days?.includes(true) ? [yearlyWords(days)] : []), ...told];
    if (isNever(known)) return repeating.map(asAlternative);
    // Single dates come after what repeats.
    const isOneOff = isOffWeek(known.weeks[0]) && isOffWeek(known.weeks[known.weeks.length - 1]);
    const text = timetableText(known, hour12);
    return (isOneOff ? [...repeating, text] : [text, ...repeating]).map(asAlternative);
  }

  /** The days that a conjunction picks from the calendar, with its weekly hours. */
  function calendarParts(known: Timetable, unknown: Node[]): { texts: string[]; rest: Node[] } {
    const week = weekOf(smooth(known));
    const [group, secondGroup] = week ? groupByHours(week) : [];
    const only = secondGroup ? undefined : group;
    const hours = only && !isAllDay(only.pattern) ? [nightText(only.pattern, hour12)] : [];
    const turn = only && only.weekdays.length <= 2 ? unknown.find(turnInMonth) : undefined;
    const others = unknown.filter((node) => node !== turn);
    const days = yearly.joined(
      "and",
      others.filter((node) => yearly.days(node)),
    );
    const rest = others.filter((node) => !yearly.days(node));
    const dates = days?.includes(false) ? [yearlyWords(days)] : [];
    if (dates[0] === "never" || isNever(smooth(known))) return { texts: ["never"], rest: [] };
    if (only && turn) {
      const months = days && !isException(dates[0] ?? "") && monthsText(days);
      const lead = `the ${turnInMonth(turn)} ${weekdaysText(only.weekdays)} of ${months || "each month"}`;
      return { texts: [lead, ...hours, ...(months ? [] : dates)], rest };
    }
    // "Every day" would be taken back by the days that follow it.
    const picked =
      dates.length > 0 ? undefined : rest.find((node) => isTest(node) && /^(on|in|every) /.test(words(node, true)));
    const [lead] = picked ? [words(picked, true)] : dates;
    if (only?.weekdays.length === 7 && lead && !isException(lead))
      return { texts: [lead, ...hours], rest: rest.filter((node) => node !== picked) };
    return { texts: [...(isAlways(known) ? [] : [timetableText(known, hour12)]), ...dates], rest };
  }

  function conjunction(known: Timetable, unknown: Node[], isNested: boolean): string {
    const { texts, rest } = calendarParts(known, unknown);
    const followsWhen = (node: Node): boolean => isStatement(node) && (node.kind !== "not" || rest.length > 1);
    const statements = rest.filter(followsWhen);
    const others = rest.filter((node) => !followsWhen(node));
    // Alternatives that open the sentence all hold, and "either" would sound as if they took turns.
    const opener = !isNested && texts.every((text) => /^(always, )?except /.test(text)) ? others[0] : undefined;
    const tell = (node: Node): string => words(node, node !== opener || node.kind !== "or");
    const parts = [...texts, ...summarised(others, tell, "condition")];
    // What the rule is comes before what it leaves out.
    if (parts.length > 1 && parts[0].startsWith("always, except ")) parts[0] = parts[0].slice("always, ".length);
    const ordered = [...parts.filter((text) => !isException(text)), ...parts.filter(isException)];
    if (statements.length > 0)
      ordered.push(
        `when ${listText(summarised(statements, (node) => statement(node, statements.length > 1), "condition"))}`,
      );
    if (ordered.length === 0) return "always";
    return ordered.reduce((told, part, index) => told + linkTo(part, ordered[index - 1]) + part);
  }

  return words(root, isNested);
}
