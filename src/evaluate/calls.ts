import type { Finding } from "../base/errors.ts";
import { countText, excerpt } from "../base/prose.ts";
import { type Node, walk } from "../language/ast.ts";
import { didYouMean, nearest, respellings } from "../language/suggest.ts";
import { type Environment, isCustomFunction } from "./environment.ts";
import { FUNCTIONS_BY_NAME } from "./functions.ts";
import { Fault, fromData, isNil, toJson, type Value } from "./values.ts";

export type Call = (args: Value[], data: unknown) => Value;

/** Beyond this many, looking for what each unknown name might mean is not worth the wait. */
const MAX_CALL_ERRORS = 20;

/** The function that a name and a number of arguments stand for, or the fault that says why there is none. */
export function resolveCall(name: string, argumentCount: number, environment: Environment): Call | Fault {
  const custom = isCustomFunction(name, environment) ? environment.functions[name] : undefined;
  const builtIn = FUNCTIONS_BY_NAME.get(name);
  const arity = custom ? custom.arity : builtIn?.parameters.length;
  if (arity !== undefined && arity !== argumentCount) {
    const usage = custom ? "" : ` Write ${name}(${builtIn?.parameters.join(", ")}).`;
    return new Fault(
      "wrong-arity",
      `${name} takes ${countText(arity, "value")}, but has ${argumentCount} here.${usage}`,
    );
  }
  if (custom) {
    return (args, data) => {
      const plainArgs = args.map((arg) => toJson(arg));
      try {
        return fromData(custom.call(plainArgs, data));
      } catch (cause) {
        throw new Fault(
          "function-failed",
          `${name} failed: ${cause instanceof Error ? cause.message : String(cause)}`,
          undefined,
          { cause },
        );
      }
    };
  }
  if (builtIn) return (args) => (args.some(isNil) ? undefined : builtIn.call(args, environment));
  return new Fault("unknown-function", `There is no function named ${excerpt(name)}.`);
}

export function callErrors(root: Node, environment: Environment): Finding[] {
  const errors: Finding[] = [];
  walk(root, (node) => {
    if (node.kind !== "call" || errors.length >= MAX_CALL_ERRORS) return;
    const fault = resolveCall(node.name, node.args.length, environment);
    if (!(fault instanceof Fault)) return;
    const isUnknown = fault.code === "unknown-function";
    const span = { from: node.from, to: isUnknown ? node.nameTo : node.to };
    const meant = isUnknown
      ? nearest(node.name, [...FUNCTIONS_BY_NAME.keys(), ...Object.keys(environment.functions)])
      : [];
    errors.push({
      code: fault.code,
      message: fault.message + didYouMean(meant),
      ...span,
      fixes: respellings(span, meant),
    });
  });
  return errors;
}
