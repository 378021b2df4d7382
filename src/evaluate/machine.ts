import { OverBudget, withBudget } from "../base/budget.ts";
import { RuleError } from "../base/errors.ts";
import { excerpt } from "../base/prose.ts";
import type { SunName } from "../language/ast.ts";
import { SUN_NAMES } from "../language/ast.ts";
import type { Place } from "../place/place.ts";
import { placeFault, tidyPlace } from "../place/place.ts";
import { weekdayNumber, weekdayOf } from "../time/calendar.ts";
import { ARITHMETIC, cast, negate } from "./arithmetic.ts";
import { resolveCall } from "./calls.ts";
import { COMPARISONS, isBetween, isBlank, isInRange, isMember, MATCHES, truthOf } from "./comparison.ts";
import type { Environment } from "./environment.ts";
import type { Context } from "./values.ts";
import {
  Decimal,
  dateValue,
  Fault,
  fromData,
  isFields,
  isList,
  isNil,
  type Json,
  type List,
  readField,
  readKey,
  setField,
  TimeValue,
  toJson,
  type Value,
} from "./values.ts";
import { compileSun } from "./whereabouts.ts";

/** What an operation may do. */
interface State {
  context: Context;
  environment: Environment;
  /** Objects from `object_new`, which alone may be written to. */
  built: WeakSet<object>;
  /** The top values, deepest first. */
  take(count: number): Value[];
  jump(distance: number): void;
}

interface Operation {
  /** One check for each operand. */
  operands?: ((operand: unknown) => boolean)[];
  /** The values to push. */
  run(state: State, ...operands: never[]): Value[];
}

const isText = (operand: unknown): boolean => typeof operand === "string";
const isCount = (operand: unknown): boolean => Number.isInteger(operand) && (operand as number) >= 0;
const oneOf =
  (...choices: string[]) =>
  (operand: unknown): boolean =>
    choices.includes(operand as string);
const COMPARISONS_BY_NAME = new Map(Object.values(COMPARISONS).map(({ instruction, apply }) => [instruction, apply]));

function onValues(count: number, apply: (...values: Value[]) => Value): Operation {
  return { run: (state) => [apply(...state.take(count))] };
}

function jumpIf(truth: boolean): Operation {
  return {
    // Only forward, so that no list can loop.
    operands: [(distance) => isCount(distance) && distance !== 0],
    run(state, distance: number) {
      const [top] = state.take(1);
      if (truthOf(top) !== truth) return [];
      state.jump(distance);
      return [top];
    },
  };
}

function blankTest(wanted: boolean): Operation {
  return {
    operands: [(values) => values === undefined || isList(values)],
    run: (state, values?: unknown[]) => [isBlank(state.take(1)[0], values ?? state.environment.blankValues) === wanted],
  };
}

const OPERATIONS = new Map<string, Operation>(
  Object.entries<Operation>({
    lit: { operands: [(value) => value !== undefined], run: (_, value: unknown) => [fromData(value)] },
    decimal: { operands: [Number.isInteger], run: (_, value: number) => [new Decimal(value)] },
    time_value: {
      operands: [oneOf("date", "datetime", "duration", "monthDay"), (ms) => Number.isFinite(ms)],
      run: (_, kind: TimeValue["kind"], ms: number) => {
        if (kind !== "duration" && Number.isNaN(new Date(ms).getTime()))
          throw new Fault("too-large", "This is too far off for a date.");
        return [new TimeValue(kind, ms)];
      },
    },
    clock: {
      operands: [oneOf("DATE", "TIME", "WEEKDAY")],
      run({ context, environment }, name: string) {
        if (name === "WEEKDAY") return [weekdayNumber(weekdayOf(context.epochDay), environment.weekdayZero)];
        return [name === "DATE" ? dateValue(context.epochDay) : new TimeValue("clock", context.msOfDay)];
      },
    },
    weekday_zero: {
      operands: [oneOf("sunday", "monday")],
      run(state, weekdayZero: Environment["weekdayZero"]) {
        state.environment = { ...state.environment, weekdayZero };
        return [];
      },
    },
    place: {
      operands: [(place) => placeFault(place) === undefined],
      run(state, place: Place) {
        state.environment = { ...state.environment, place: tidyPlace(place) };
        return [];
      },
    },
    sun: {
      operands: [oneOf(...SUN_NAMES)],
      run: ({ context, environment }, name: SunName) => [compileSun(name, environment)(context)],
    },
    load: { operands: [isText], run: (state, name: string) => [readField(state.context.data, name)] },
    access: { operands: [isText], run: (state, name: string) => [readField(state.take(1)[0], name)] },
    bracket_access: onValues(2, readKey),
    cast: {
      operands: [oneOf("date", "datetime")],
      run: (state, type: "date" | "datetime") => [cast(state.take(1)[0], type)],
    },
    list: { operands: [isCount], run: (state, count: number) => [state.take(count)] },
    object_new: {
      run({ built }) {
        const object = {};
        built.add(object);
        return [object];
      },
    },
    object_set: {
      operands: [isText],
      run(state, key: string) {
        const [target, value] = state.take(2);
        if (!isFields(target)) throw new Fault("invalid-instructions", "There is no object to set a key in.");
        const object = state.built.has(target) ? target : { ...target };
        state.built.add(object);
        setField(object, key, value);
        return [object];
      },
    },
    call: {
      operands: [isText, isCount],
      run(state, name: string, count: number) {
        const call = resolveCall(name, count, state.environment);
        if (call instanceof Fault) throw call;
        return [call(state.take(count), state.context.data)];
      },
    },
    compare: {
      operands: [oneOf(...COMPARISONS_BY_NAME.keys())],
      run(state, name: string) {
        const [left, right] = state.take(2);
        return [COMPARISONS_BY_NAME.get(name)?.(left, right)];
      },
    },
    is_nil: onValues(1, isNil),
    between: onValues(3, isBetween),
    in_set: {
      operands: [(shapes) => isList(shapes) && shapes.every(oneOf("value", "range", "cycle"))],
      run(state, shapes: string[]) {
        const values = state.take(shapes.reduce((count, shape) => count + (shape === "value" ? 1 : 2), 1));
        let next = 1;
        const holds = (shape: string): boolean =>
          shape === "value"
            ? isMember(values[0], values[next++])
            : isInRange(values[0], values[next++], values[next++], shape === "cycle");
        return [shapes.some(holds)];
      },
    },
    blank: blankTest(true),
    present: blankTest(false),
    not: onValues(1, (value) => !truthOf(value)),
    unary_bang: onValues(1, (value) => !truthOf(value)),
    unary_minus: onValues(1, negate),
    and: onValues(2, (...values) => values.every(truthOf)),
    or: onValues(2, (...values) => values.some(truthOf)),
    condition: onValues(1, truthOf),
    to_bool: onValues(1, (value) => (value === "true" || value === "false" ? value === "true" : truthOf(value))),
    jtrue: jumpIf(true),
    jfalse: jumpIf(false),
    ...Object.fromEntries(
      [...Object.values(ARITHMETIC), ...Object.values(MATCHES)].map(({ instruction, apply }) => [
        instruction,
        onValues(2, apply),
      ]),
    ),
  }),
);

function malformed(index: number, reason: string): RuleError {
  return new RuleError("invalid-instructions", `Instruction ${index} ${reason}.`);
}

function validate(instructions: unknown): List[] {
  if (!isList(instructions) || instructions.length === 0)
    throw new RuleError("invalid-instructions", "Expected a list of one or more instructions.");
  return Array.from(instructions, (instruction, index) => {
    if (!isList(instruction) || typeof instruction[0] !== "string")
      throw malformed(index, "is not a list that starts with a name");
    const [name, ...operands] = instruction;
    const operation = OPERATIONS.get(name as string);
    if (!operation) throw malformed(index, `is unknown: “${excerpt(name as string)}”`);
    const checks = operation.operands ?? [];
    const isJump = name === "jtrue" || name === "jfalse";
    if (operands.length > checks.length || !checks.every((check, position) => check(operands[position]))) {
      throw malformed(
        index,
        isJump ? "must jump forward by a whole number, or the list could loop" : `(${name}) has wrong operands`,
      );
    }
    if (isJump && index + (operands[0] as number) > instructions.length) throw malformed(index, "jumps past the end");
    return instruction;
  });
}

/** Runs an instruction list, all at once or a step at a time. */
export class Machine {
  /** The index of the next instruction. */
  pointer = 0;
  private readonly values: Value[] = [];
  private readonly instructions: List[];
  private readonly state: State;
  /** What the running instruction has taken, to be put back if it fails. */
  private taken: Value[] = [];

  constructor(instructions: unknown, context: Context, environment: Environment) {
    this.instructions = validate(instructions);
    this.state = {
      context,
      environment,
      built: new WeakSet(),
      take: (count) => {
        if (count > this.values.length)
          throw new Fault("invalid-instructions", `It needs ${count} on the stack, which holds ${this.values.length}.`);
        this.taken = this.values.splice(this.values.length - count);
        return this.taken;
      },
      jump: (distance) => {
        this.pointer += distance - 1;
      },
    };
  }

  get done(): boolean {
    return this.pointer >= this.instructions.length;
  }

  /** Bottom first, as JSON. */
  get stack(): (Json | undefined)[] {
    return this.reporting(() => this.values.map((value) => toJson(value)));
  }

  step(): this {
    if (this.done) return this;
    const [name, ...operands] = this.instructions[this.pointer];
    const operation = OPERATIONS.get(name as string) as Operation;
    this.taken = [];
    try {
      this.reporting(() => this.values.push(...operation.run(this.state, ...(operands as never[]))));
    } catch (error) {
      for (const value of this.taken) this.values.push(value);
      throw error;
    }
    this.pointer++;
    return this;
  }

  /** Runs to the end, and gives the value on top. */
  run(): Json | undefined {
    return this.reporting(() => {
      while (!this.done) this.step();
      if (this.values.length === 0)
        throw new RuleError("invalid-instructions", "The instructions end with nothing on the stack.");
      return toJson(this.values.at(-1));
    });
  }

  private reporting<Result>(work: () => Result): Result {
    try {
      return withBudget(work);
    } catch (error) {
      if (!(error instanceof Fault || error instanceof OverBudget)) throw error;
      const index = Math.min(this.pointer, this.instructions.length - 1);
      throw new RuleError(
        error instanceof Fault ? error.code : "too-costly",
        `${error.message} (instruction ${index})`,
        [],
        { cause: error.cause },
      );
    }
  }
}
