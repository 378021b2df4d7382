import type { Finding } from "../base/errors.ts";
import { findAll, type Node, type NodeOf, USES } from "../language/ast.ts";
import { loadedCalendars } from "../place/holidays.ts";
import { hasCoordinates } from "../place/place.ts";
import { type Environment, isCustomFunction } from "./environment.ts";
import { FUNCTIONS_BY_NAME } from "./functions.ts";
import type { Fault } from "./values.ts";
import { notLoaded, placeNeeded } from "./whereabouts.ts";

/** A custom function of the same name is its author's own, and needs no place. */
export function isHolidayCall(node: Node, environment: Environment): node is NodeOf<"call"> {
  if (node.kind !== "call") return false;
  return FUNCTIONS_BY_NAME.get(node.name)?.group === "holidays" && !isCustomFunction(node.name, environment);
}

export function holidayCallsIn(root: Node, environment: Environment): NodeOf<"call">[] {
  return findAll(root, (node) => isHolidayCall(node, environment));
}

export function followsSun({ uses }: Node): boolean {
  return (uses & USES.sun) !== 0;
}

function findingAt({ from, to }: Node, { code, message }: Fault): Finding {
  return { code, message, from, to };
}

/** One error for each part of the place that is missing, where it is first needed. */
export function placeErrors(root: Node, environment: Environment): Finding[] {
  const { place } = environment;
  const [call] = place.region === undefined ? holidayCallsIn(root, environment) : [];
  const [sun] = followsSun(root) && !hasCoordinates(place) ? findAll(root, (node) => node.kind === "sun") : [];
  return [
    ...(call ? [findingAt(call, placeNeeded(`${call.name}()`, "region"))] : []),
    ...(sun ? [findingAt(sun, placeNeeded(`$${sun.name}`, "coordinates"))] : []),
  ];
}

/** Asked before a rule runs, since its holidays may lie behind a clause that only some days reach. */
export function unloadedHolidays(root: Node, environment: Environment): Finding | undefined {
  const { region } = environment.place;
  if (region === undefined || loadedCalendars.has(region)) return undefined;
  const [call] = holidayCallsIn(root, environment);
  return call && findingAt(call, notLoaded(region));
}
