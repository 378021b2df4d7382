import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fails, refusalOf, resultOf } from "../evaluate/testing/results.ts";
import { compile, createMachine, runInstructions, toInstructions } from "../index.ts";

const data = { yes: true, no: false, empty: "", word: "true", n: 7 };

test("writes Predicator's instructions where it has them", () => {
  expect(JSON.stringify(toInstructions(compile("shop.seats[0] * -n IN [1, 2]")))).toBe(
    '[["load","shop"],["access","seats"],["lit",0],["bracket_access"],["load","n"],["unary_minus"],["multiply"],["lit",[1,2]],["in"]]',
  );
});

test("writes AND and OR as jumps, so that they stop early", () => {
  expect(JSON.stringify(toInstructions(compile("a OR b")))).toBe(
    '[["load","a"],["jtrue",2],["load","b"],["condition"]]',
  );
});

test.each(["sunday", "monday"] as const)("a list keeps its own counting from %s", (weekdayZero) => {
  const list = toInstructions(compile("$WEEKDAY = THU", { weekdayZero }));
  expect(runInstructions(list, { at: 0, weekdayZero: "sunday" })).toBe(true);
  expect(runInstructions(list, { at: 0, weekdayZero: "monday" })).toBe(true);
});

test.each([
  ['[["load","no"],["jfalse",2],["lit",1]]', false],
  ['[["load","yes"],["jfalse",2],["lit",1]]', 1],
  ['[["load","yes"],["jtrue",2],["lit",1],["not"]]', false],
  ['[["lit",5],["load","no"],["jtrue",1]]', 5],
  ['[["load","word"],["to_bool"]]', true],
  ['[["load","ghost"],["to_bool"]]', false],
  ['[["load","empty"],["blank"]]', true],
  ['[["load","ghost"],["present"]]', false],
  ['[["load","ghost"],["load","yes"],["or"]]', true],
  ['[["load","yes"],["lit",null],["and"]]', false],
  ['[["lit",1],["lit",2]]', 2],
  ['[["load","n"],["to_bool"]]', fails("type-error")],
  ['[["load","n"],["jtrue",1]]', fails("type-error")],
  ['[["call","len",0]]', fails("wrong-arity")],
  ['[["call","constructor",0]]', fails("unknown-function")],
])("%s gives %j", (list, expected) => {
  expect(resultOf(() => runInstructions(JSON.parse(list), { data }))).toEqual(expected);
});

test.each([
  "null",
  "{}",
  "[]",
  "[[]]",
  '["lit",1]',
  '[["constructor"]]',
  '[["lit"]]',
  '[["lit",1,2]]',
  '[["load",1]]',
  '[["add"]]',
  '[["lit",1],["list",2]]',
  '[["lit",1],["call","len",-1]]',
  '[["lit",1],["lit",1],["compare","SAME"]]',
  '[["lit",1],["lit",1],["object_set","a"]]',
  '[["lit",true],["jtrue",0]]',
  '[["lit",true],["jtrue",-1]]',
  '[["lit",true],["jtrue",1.5],["lit",1]]',
  '[["lit",true],["jtrue",2]]',
  '[["lit",false],["jtrue",1]]',
  '[["lit",true],["jtrue",2],["never_reached"]]',
])("%s is malformed", (list) => {
  expect(refusalOf(() => runInstructions(JSON.parse(list))).code).toBe("invalid-instructions");
});

test("a random list ends, in JSON or a RuleError", () => {
  const instruction = fc.oneof(
    fc.tuple(fc.constant("lit"), fc.jsonValue({ maxDepth: 1 })),
    fc.tuple(fc.constantFrom("jtrue", "jfalse", "list", "decimal"), fc.integer({ min: 0, max: 2 })),
    fc.tuple(
      fc.constant("time_value"),
      fc.constantFrom("date", "datetime", "duration"),
      fc.constantFrom(0, 0.5, 1e300),
    ),
    fc.tuple(fc.constantFrom(..."add divide like in between bracket_access not object_new blank".split(" "))),
  );
  fc.assert(
    fc.property(fc.array(instruction, { maxLength: 5 }), (list) => {
      expect(() => JSON.stringify(resultOf(() => runInstructions(list)))).not.toThrow();
    }),
    { seed: 3, numRuns: 1000 },
  );
});

test("takes options as compile does", () => {
  expect(runInstructions([["lit", 0], ["blank"]], { blankValues: [0] })).toBe(true);
  expect(refusalOf(() => runInstructions([["lit", 0]], { weekdayZero: "Monday" as never })).code).toBe(
    "invalid-argument",
  );
});

describe("stepping", () => {
  test("shows the pointer and the stack after each instruction", () => {
    const machine = createMachine(toInstructions(compile("n > 5 OR no")), { data });
    const states: string[] = [];
    while (!machine.done) states.push(`${machine.step().pointer} ${JSON.stringify(machine.stack)}`);
    expect(states).toEqual(["1 [7]", "2 [7,5]", "3 [true]", "5 [true]", "6 [true]"]);
    expect([machine.step().pointer, machine.run()]).toEqual([6, true]);
  });

  test("a failed step names its instruction and changes nothing", () => {
    const machine = createMachine(toInstructions(compile("n / 0")), { data });
    expect(refusalOf(() => machine.run()).message).toContain("instruction 2");
    expect([machine.pointer, machine.stack]).toEqual([2, [7, 0]]);
    expect(refusalOf(() => machine.step()).code).toBe("division-by-zero");
  });
});
