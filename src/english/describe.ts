import { ifAffordable } from "../base/budget.ts";
import { orError } from "../base/errors.ts";
import { capitalised } from "../base/prose.ts";
import { readHours } from "../hours/read/read-hours.ts";
import type { Node } from "../language/ast.ts";
import type { Knowledge } from "../timetable/knowledge.ts";
import { isAlways, isNever } from "../timetable/timetable.ts";
import { clauseWords, withExceptions } from "./clause-words.ts";
import { layerWords } from "./layer-words.ts";

/** Reading a long rule as layers would hold up its sentence, which could name only a few of them anyway. */
const MOST_STEPS_FOR_LAYERS = 2_000_000;

function words(knowledge: Knowledge, root: Node, hour12: boolean): string {
  const { must, may } = knowledge.bounds(root);
  // What is known for all time is told from its timetable, however it is written.
  const isKnown = must === may || isNever(may) || isAlways(must);
  const layered = isKnown
    ? undefined
    : ifAffordable(() => orError(() => layerWords(readHours(knowledge, root), hour12)), MOST_STEPS_FOR_LAYERS);
  return typeof layered === "string" ? layered : withExceptions(clauseWords(knowledge, root, hour12));
}

/** A rule, or one clause of it, as a sentence. */
export function describe(knowledge: Knowledge, root: Node, hour12: boolean): string {
  const text =
    ifAffordable(() => words(knowledge, root, hour12)) ?? "this rule switches too often to be put into words";
  return `${capitalised(text)}.`;
}
