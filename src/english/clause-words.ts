import { listText } from "../base/prose.ts";
import { isChain, isTest, leavesOf, type Node, operandsOf, USES, ungroup } from "../language/ast.ts";
import { joinBounds, type Knowledge } from "../timetable/knowledge.ts";
import { groupByHours } from "../timetable/outline.ts";
import {
  ALWAYS,
  intersect,
  isAllDay,
  isAlways,
  isNever,
  isOffWeek,
  smooth,
  type Timetable,
  weekOf,
} from "../timetable/timetable.ts";
import { Yearly } from "../timetable/yearly.ts";
import { conditionWords, turnInMonth } from "./condition-words.ts";
import { more, nightText, weekdaysText } from "./day-words.ts";
import { holidayWords } from "./holiday-words.ts";
import { asWeekOnDates, sunConditionOf, sunText, weekUnderSunText } from "./sun-words.ts";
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
  const only = isException(part) || part.startsWith("either ") ? "" : "only ";
  if (/^either |; /.test(before) || (only && /, and (?!only)/.test(before))) return `; in each case ${only}`;
  // Two sorts of day in a row would sound like a list of both.
  if (/^on .*(holiday|working day)/.test(before) && part.startsWith("on ")) return ", but only ";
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

/** What the conditions round a clause do to it. */
interface Setting {
  /** Whether it is one of several parts of a sentence. */
  isNested: boolean;
  /** A condition on days beside it is asked anew at midnight, which can cut a night in two. */
  isDayByDay?: boolean;
  /** Hours are stated beside it, so that its days are not on all day. */
  hasOtherHours?: boolean;
}

const usesAny = (nodes: readonly Node[], uses: number): boolean => nodes.some((node) => node.uses & uses);

/** A clause in words. All that is known of it is told from its timetable, and only the rest from its wording. */
export function clauseWords(knowledge: Knowledge, root: Node, hour12: boolean, isNested = false): string {
  const yearly = new Yearly(knowledge.tabulator.program);

  const { environment } = knowledge.tabulator.program;

  /** Whether a node is made only of conditions that have no better words than "when…". */
  function isStatement(node: Node): boolean {
    return leavesOf(node).every(
      (leaf) =>
        !knowledge.table(leaf) &&
        !yearly.days(leaf) &&
        !holidayWords(leaf, environment) &&
        !sunConditionOf(leaf) &&
        conditionWords(leaf).startsWith("when "),
    );
  }

  function tableWords(table: Timetable, { isDayByDay, hasOtherHours }: Setting): string {
    const text = timetableText(table, hour12, isDayByDay);
    return hasOtherHours ? text.replace(/,? all day/g, "") : text;
  }

  /** A chain's operands as one timetable for those that are known, and the rest. */
  function partsOf(node: Node, kind: "and" | "or"): { known: Timetable; unknown: Node[] } {
    const operands = operandsOf(node, kind).map(ungroup);
    const tables = operands.filter((operand) => knowledge.table(operand)).map((operand) => knowledge.bounds(operand));
    return { known: joinBounds(kind, tables).must, unknown: operands.filter((operand) => !knowledge.table(operand)) };
  }

  /** `within` is what is known of the conditions that hold together with the node. */
  function words(outer: Node, setting: Setting, within = ALWAYS): string {
    const node = ungroup(outer);
    const { must, may } = knowledge.bounds(node);
    if (must === may || isNever(may) || isAlways(must))
      return tableWords(intersect(isNever(may) ? may : must, within), setting);
    if (sunConditionOf(node) || (node.kind !== "and" && !hasOwnTimes(node) && !isAlways(within)))
      return conjunction(within, [node], setting);
    const holidays = isAlways(within) && holidayWords(node, environment);
    if (holidays) return holidays;
    const days = isAlways(within) && yearly.days(node);
    if (days) return yearlyWords(days);
    if (node.kind === "not") return opposite(ungroup(node.operand), setting);
    if (isStatement(node) && isAlways(within)) return `when ${statement(node, false)}`;
    if (!isChain(node)) return conditionWords(node);

    const { known, unknown } = partsOf(node, node.kind);
    if (node.kind === "and") return conjunction(intersect(known, within), unknown, setting);
    const texts = alternatives(known, unknown, setting, within).filter((text) => text !== "never");
    if (texts.length === 0) return "never";
    return setting.isNested && texts.length > 1 ? `either ${texts.join(", or ")}` : texts.join("; also ");
  }

  /** Whether a node is alternatives that state days or hours of their own. */
  function hasOwnTimes(node: Node): boolean {
    const hasTimes = (leaf: Node): boolean => knowledge.table(leaf) !== undefined || sunConditionOf(leaf) !== undefined;
    return node.kind === "or" && !yearly.days(node) && !sunConditionOf(node) && leavesOf(node).some(hasTimes);
  }

  function opposite(node: Node, { isDayByDay }: Setting): string {
    const setting = { isNested: true, isDayByDay };
    if (node.kind === "not") return words(node.operand, setting);
    const text = words(node, setting);
    if (text.startsWith("when ") && "negated" in node && node.negated)
      return conditionWords({ ...node, negated: false });
    if (text === "never" || text === "always") return text === "never" ? "always" : "never";
    if (isException(text) && !isChain(node)) return text.slice("except ".length);
    return /except |, when |, but only /.test(text) ? `except (${withExceptions(text)})` : `except ${text}`;
  }

  function alternatives(own: Timetable, unknown: Node[], setting: Setting, within: Timetable): string[] {
    const known = intersect(own, within);
    const dated = isAlways(within) ? unknown.filter((node) => yearly.days(node)) : [];
    const days = yearly.joined("or", dated);
    const rest = unknown.filter((node) => !days || !yearly.days(node));
    const told = summarised(rest, (node) => words(node, { ...setting, isNested: false }, within), "alternative");
    const repeating = [...(days?.includes(true) ? [yearlyWords(days)] : []), ...told];
    if (isNever(known)) return repeating.map(asAlternative);
    // Single dates come after what repeats.
    const isOneOff = isOffWeek(known.weeks[0]) && isOffWeek(known.weeks[known.weeks.length - 1]);
    const text = tableWords(known, setting);
    return (isOneOff ? [...repeating, text] : [text, ...repeating]).map(asAlternative);
  }

  /** The days that a conjunction picks from the calendar, with its weekly hours. */
  function calendarParts(known: Timetable, unknown: Node[], setting: Setting): { texts: string[]; rest: Node[] } {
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
      dates.length > 0
        ? undefined
        : rest.find(
            (node) => (isTest(node) || node.kind === "call") && /^(on|in|every) /.test(words(node, { isNested: true })),
          );
    const [lead] = picked ? [words(picked, { isNested: true })] : dates;
    if (only?.weekdays.length === 7 && lead && !isException(lead))
      return { texts: [lead, ...hours], rest: rest.filter((node) => node !== picked) };
    return { texts: [...(isAlways(known) ? [] : [tableWords(known, setting)]), ...dates], rest };
  }

  /** The sun gives hours their ends, so it is told with the week. Any other conditions follow. */
  function conjunction(known: Timetable, unknown: Node[], setting: Setting): string {
    const sun = unknown.flatMap((node) => sunConditionOf(node) ?? []);
    if (sun.length === 0) return joined(known, unknown, setting);
    const others = unknown.filter((node) => !sunConditionOf(node));
    const split = others.some(hasOwnTimes) ? undefined : asWeekOnDates(known);
    if (!split) {
      const hours = joined(known, others, { ...setting, hasOtherHours: true });
      const text = sunText(sun, hour12);
      return hours === "never" ? hours : hours + linkTo(text, hours).replace(/^, $/, ", only ") + text;
    }
    const rest = joined(split.dates, others, { isNested: true, isDayByDay: true, hasOtherHours: true }).replace(
      /^always(, |$)/,
      "",
    );
    if (rest === "never") return rest;
    const isDayByDay = setting.isDayByDay || !isAlways(split.dates) || usesAny(others, USES.date | USES.weekday);
    const namesDays = !setting.isNested && (rest === "" || /^(except|when) /.test(rest));
    const hours = weekUnderSunText(split.week, sun, { hour12, isDayByDay, namesDays });
    return rest ? hours + linkTo(rest, hours) + rest : hours;
  }

  function joined(known: Timetable, unknown: Node[], outer: Setting): string {
    const hasHours = !smooth(known).weeks.every((week) =>
      week.every((pattern) => pattern.length === 0 || isAllDay(pattern)),
    );
    /** For one part, or with none given for what is known. An exception takes hours away, and states none. */
    const settingOf = (part?: Node, isBesideKnown = part !== undefined): Setting => {
      const beside = unknown.filter((node) => node !== part);
      return {
        isNested: outer.isNested,
        isDayByDay:
          outer.isDayByDay || usesAny(beside, USES.date | USES.weekday) || (isBesideKnown && !isAlways(known)),
        hasOtherHours:
          outer.hasOtherHours ||
          usesAny(
            beside.filter(({ kind }) => kind !== "not"),
            USES.time,
          ) ||
          (isBesideKnown && hasHours),
      };
    };
    // What is known goes into each of the alternatives, since "all day, either from 9 to 5 or…" would be untrue.
    const opener = unknown.find(hasOwnTimes);
    const { texts, rest } = opener
      ? calendarParts(
          ALWAYS,
          unknown.filter((node) => node !== opener),
          outer,
        )
      : calendarParts(known, unknown, settingOf());
    if (opener) texts.unshift(words(opener, settingOf(opener, false), known));
    if (texts.includes("never")) return "never";
    const followsWhen = (node: Node): boolean => isStatement(node) && (node.kind !== "not" || rest.length > 1);
    const statements = rest.filter(followsWhen);
    const others = rest.filter((node) => !followsWhen(node));
    // Alternatives that open the sentence all hold, and "either" would sound as if they took turns.
    const opens = (node: Node): boolean =>
      !outer.isNested &&
      node === others[0] &&
      node.kind === "or" &&
      texts.every((text) => /^(always, )?except /.test(text));
    const tell = (node: Node): string => words(node, { ...settingOf(node), isNested: !opens(node) });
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

  return words(root, { isNested });
}
