import { applyChanges, type Change, insertAt, replace } from "../base/changes.ts";
import { RuleError } from "../base/errors.ts";
import type { EvaluationOptions } from "../evaluate/environment.ts";
import { type CustomFunction, isCustomFunction } from "../evaluate/environment.ts";
import { followsSun, holidayCallsIn } from "../evaluate/place-needs.ts";
import type { Program } from "../evaluate/program.ts";
import { findAll, isEmptyRule, type Node, type NumericLiteral, ungroup, walk } from "../language/ast.ts";
import { isName } from "../language/errors/vocabulary.ts";
import { givesWeekday } from "../language/names.ts";
import type { Place } from "../place/place.ts";
import { isNowhere, NOWHERE } from "../place/place.ts";
import type { WeekdayZero } from "../time/calendar.ts";
import { programOf } from "./options.ts";
import { internalsOf, type Parts, Rule } from "./rule.ts";

/** A condition on the data, as plain code. Its `name`, if it has one, shows in `explain`. */
export type PlainFunction = (data: never) => unknown;
export type Part = Rule | string | PlainFunction | { name: string; rule: Part };
/** A list of parts, or an object whose keys name them. */
export type PartList = readonly Part[] | Readonly<Record<string, Part>>;

interface Piece {
  program: Program;
  parts: Parts;
  name?: string;
}

/** `place` is that of the compiled parts, which a part in text shares. */
function pieceOf(part: Part, place?: Place): Piece {
  if (part instanceof Rule) return internalsOf(part);
  if (typeof part === "string")
    return { program: programOf(part, { place }), parts: { names: new Map(), hasPlainFunction: false } };
  if (typeof part === "function") {
    const call = `${isName(part.name) ? part.name : "plain"}_function`;
    const functions = { [call]: { arity: 0, call: (_: unknown, data: unknown) => part(data as never) } };
    return {
      program: programOf(`${call}()`, { functions }),
      parts: { names: new Map(), hasPlainFunction: true },
      name: part.name || undefined,
    };
  }
  if (typeof part?.name === "string" && part.rule !== undefined)
    return { ...pieceOf(part.rule, place), name: part.name };
  throw new RuleError(
    "invalid-argument",
    "A part must be a rule, source text, a function of the data, or { name, rule }.",
  );
}

/** Where a rule reads a weekday's number. A custom function named `weekday` counts as it likes. */
function weekdayReadings({ root, environment }: Program): Node[] {
  return findAll(
    root,
    (node) =>
      node.kind !== "group" &&
      givesWeekday(node) &&
      !(node.kind === "call" && isCustomFunction(node.name, environment)),
  );
}

/** Keeps a piece's own weekday numbers in a rule that counts from the other day. */
function renumber(program: Program, zero: WeekdayZero): Change[] {
  if (program.environment.weekdayZero === zero) return [];
  const shift = zero === "sunday" ? 6 : 1;
  const changes = weekdayReadings(program).flatMap(({ from, to }) => [
    insertAt(from, "(("),
    insertAt(to, ` + ${shift}) % 7)`),
  ]);
  const isWeekdayName = (node: Node): node is NumericLiteral => node.kind === "literal" && node.type === "weekday";
  const expanded = new Set<Node>();
  walk(program.root, (node) => {
    for (const { first, last = first } of node.kind === "set" ? node.members : []) {
      const [start, end] = [ungroup(first), ungroup(last)];
      if (!isWeekdayName(start) || !isWeekdayName(end) || start.value <= end.value) continue;
      // Numbers do not wrap as names do.
      changes.push(replace(first, `${start.value}..6, 0`));
      expanded.add(start);
    }
    if (isWeekdayName(node) && !expanded.has(node)) changes.push(replace(node, String(node.value)));
  });
  return changes;
}

/** Gives a piece's custom functions names that no other piece uses for something else. */
function adoptFunctions(
  { root, environment }: Program,
  functions: Map<string, CustomFunction>,
  builtInsInUse: Set<string>,
): Change[] {
  return findAll(root, (node) => node.kind === "call").flatMap((call) => {
    if (!Object.hasOwn(environment.functions, call.name)) return [];
    const custom = environment.functions[call.name];
    let name = call.name;
    // Counting on from the number of names keeps thousands of nameless functions from trying each other's.
    let suffix = functions.size + 2;
    while (builtInsInUse.has(name) || (functions.get(name) ?? custom) !== custom) name = `${call.name}_${suffix++}`;
    functions.set(name, custom);
    return name === call.name ? [] : [replace({ from: call.from, to: call.nameTo }, name)];
  });
}

function sharedBlankValues(pieces: Piece[]): readonly unknown[] | undefined {
  const users = pieces.filter(({ program }) => findAll(program.root, (node) => node.kind === "blank").length > 0);
  const lists = users.map(({ program }) => program.environment.blankValues);
  if (new Set(lists.map((list) => JSON.stringify(list))).size > 1)
    throw new RuleError(
      "invalid-argument",
      "These parts have different `blankValues`, and one rule can have only one list.",
    );
  return lists[0];
}

function placeIn(part: Part): Place {
  if (part instanceof Rule) return internalsOf(part).program.environment.place;
  return typeof part === "object" && part?.rule !== undefined ? placeIn(part.rule) : NOWHERE;
}

/** The region of the parts that use holidays and the coordinates of those that follow the sun, or else of any part. */
function sharedPlace(pieces: Piece[]): Place {
  const programs = pieces.map(({ program }) => program);
  const agreed = (needs: (program: Program) => boolean, partOf: (place: Place) => Place): Place => {
    const users = programs.filter(needs);
    const parts = (users.length > 0 ? users : programs).map(({ environment }) => partOf(environment.place));
    const [only = NOWHERE, second] = new Map(
      parts.filter((part) => !isNowhere(part)).map((part) => [JSON.stringify(part), part]),
    ).values();
    if (second && users.length > 0)
      throw new RuleError("invalid-argument", "These parts have different places, and one rule can have only one.");
    return second ? NOWHERE : only;
  };
  return {
    ...agreed(
      ({ root, environment }) => holidayCallsIn(root, environment).length > 0,
      ({ region }) => ({ region }),
    ),
    ...agreed(
      ({ root }) => followsSun(root),
      ({ latitude, longitude }) => ({ latitude, longitude }),
    ),
  };
}

/** Composes by text, so that the result is a rule like any other: it can be drawn, described and exported. */
function compose(pieces: Piece[], kind: "and" | "or" | "not"): Rule {
  const weekdayZero = (pieces.find(({ program }) => weekdayReadings(program).length > 0) ?? pieces[0])?.program
    .environment.weekdayZero;
  const builtInsInUse = new Set(
    pieces.flatMap(({ program }) =>
      findAll(program.root, (node) => node.kind === "call")
        .map(({ name }) => name)
        .filter((name) => !Object.hasOwn(program.environment.functions, name)),
    ),
  );
  const functions = new Map<string, CustomFunction>();
  const names = new Map<number, string>();
  let source = kind === "not" ? "NOT " : "";
  pieces.forEach(({ program, parts, name }, index) => {
    const changes = [...renumber(program, weekdayZero), ...adoptFunctions(program, functions, builtInsInUse)];
    const isEmpty = isEmptyRule(program);
    // Joining a chain to its own kind needs no brackets, so building one up part by part does not nest.
    const isBracketed = name !== undefined || program.root.kind !== kind || kind === "not";
    if (index > 0) source += ` ${kind.toUpperCase()} `;
    if (name !== undefined) names.set(source.length, name);
    if (isBracketed) source += "(";
    for (const [offset, innerName] of parts.names) {
      const shift = changes
        .filter(({ to }) => to <= offset)
        .reduce((sum, { from, to, insert }) => sum + insert.length - (to - from), 0);
      names.set(source.length + offset + shift, innerName);
    }
    source +=
      applyChanges(program.source, changes) +
      (program.comments.length > 0 ? "\n" : "") +
      (isEmpty ? "TRUE" : "") +
      (isBracketed ? ")" : "");
  });
  if (pieces.length === 0) source = kind === "and" ? "TRUE" : "FALSE";
  const shared: { [Name in keyof Required<EvaluationOptions>]: EvaluationOptions[Name] } = {
    weekdayZero,
    functions: Object.fromEntries(functions),
    blankValues: sharedBlankValues(pieces),
    place: sharedPlace(pieces),
  };
  const program = programOf(source, shared);
  return new Rule(program, { names, hasPlainFunction: pieces.some(({ parts }) => parts.hasPlainFunction) });
}

function piecesOf(parts: PartList): Piece[] {
  if (typeof parts !== "object" || parts === null || parts instanceof Rule)
    throw new RuleError("invalid-argument", "Expected a list of parts, or an object of named parts.");
  const list: readonly Part[] = Array.isArray(parts)
    ? parts
    : Object.entries(parts).map(([name, rule]) => ({ name, rule }));
  // Among several places, text has no way to tell which it means.
  const [place, second] = new Map(
    list
      .map(placeIn)
      .filter((each) => !isNowhere(each))
      .map((each) => [JSON.stringify(each), each]),
  ).values();
  return list.map((part) => pieceOf(part, second ? undefined : place));
}

/** True when every part is. Stops at the first that is not; true of no parts. */
export function all(parts: PartList): Rule {
  return compose(piecesOf(parts), "and");
}

/** True when any part is. Stops at the first that is; false of no parts. */
export function any(parts: PartList): Rule {
  return compose(piecesOf(parts), "or");
}

export function not(part: Part): Rule {
  return compose([pieceOf(part)], "not");
}
