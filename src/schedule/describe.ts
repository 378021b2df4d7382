import { ifAffordable } from "../evaluate/budget.ts";
import { isChain, type Node, operandsOf, ungroup } from "../language/ast.ts";
import { listText, weekdayItems } from "../time/wording.ts";
import { conditionWords, turnInMonth } from "./condition-words.ts";
import { joinBounds, type Knowledge } from "./knowledge.ts";
import { groupByHours } from "./outline.ts";
import { capitalised, hoursText, more, timetableText } from "./sentence.ts";
import { isAllDay, isAlways, isNever, smooth, type Timetable, weekOf } from "./timetable.ts";

/** How many unknown conditions of one chain are spelled out. */
const SHOWN_CONDITIONS = 5;

/** A clause in a sentence. All that is known of it is told from its timetable, and only the rest from its wording. */
export function describe(knowledge: Knowledge, root: Node, hour12: boolean): string {
  function words(outer: Node, isNested: boolean): string {
    const node = ungroup(outer);
    const { must, may } = knowledge.bounds(node);
    if (must === may || isNever(may) || isAlways(must)) return timetableText(isNever(may) ? may : must, hour12);
    if (node.kind === "not") {
      const inner = words(node.operand, true);
      return inner.startsWith("except ") && !isChain(ungroup(node.operand))
        ? inner.slice("except ".length)
        : `except ${inner}`;
    }
    if (!isChain(node)) return conditionWords(node);

    const operands = operandsOf(node, node.kind).map(ungroup);
    const unknown = operands.filter((operand) => !knowledge.table(operand));
    const known = joinBounds(
      node.kind,
      operands.filter((operand) => knowledge.table(operand)).map((operand) => knowledge.bounds(operand)),
    ).must;
    const text = node.kind === "and" ? conjunction(known, unknown) : alternatives(known, unknown);
    return isNested && node.kind === "or" ? `either ${text.replaceAll("; also ", ", or ")}` : text;
  }

  function summarised(nodes: Node[], isNested: boolean, noun: string): string[] {
    const texts = nodes.slice(0, SHOWN_CONDITIONS).map((node) => words(node, isNested));
    return nodes.length > SHOWN_CONDITIONS ? [...texts, `with ${more(nodes.length - SHOWN_CONDITIONS, noun)}`] : texts;
  }

  function alternatives(known: Timetable, unknown: Node[]): string {
    const texts = summarised(unknown, false, "alternative");
    if (isNever(known) && texts.every((text) => /^when [^,]*$/.test(text)))
      return `when ${listText(
        texts.map((text) => text.slice("when ".length)),
        "or",
      )}`;
    return [...(isNever(known) ? [] : [timetableText(known, hour12)]), ...texts].join("; also ");
  }

  function conjunction(known: Timetable, unknown: Node[]): string {
    const week = weekOf(smooth(known));
    const [group, secondGroup] = week ? groupByHours(week) : [];
    const turn = group && !secondGroup && group.weekdays.length < 7 ? unknown.find(turnInMonth) : undefined;
    let lead = isAlways(known) ? "" : timetableText(known, hour12);
    if (turn) {
      const days = listText(weekdayItems(group.weekdays, (name) => name, " to "));
      lead = `the ${turnInMonth(turn)} ${days} of each month${isAllDay(group.pattern) ? "" : `, ${hoursText(group.pattern, hour12)}`}`;
    }
    const texts = summarised(
      unknown.filter((node) => node !== turn),
      true,
      "condition",
    );
    const onData = texts.filter((text) => text.startsWith("when ") && !text.includes(" or "));
    const when = onData.length > 0 ? `when ${listText(onData.map((text) => text.slice("when ".length)))}` : "";
    return [lead, ...texts.filter((text) => !onData.includes(text)), when].filter(Boolean).join(", ");
  }

  const text = ifAffordable(() => words(root, false)) ?? "this rule switches too often to be put into words";
  return `${capitalised(text.startsWith("except ") ? `always, ${text}` : text)}.`;
}
