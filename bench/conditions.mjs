import assert from "node:assert/strict";
import { parse as parseBachmann } from "@marcbachmann/cel-js";
import * as cel from "cel-js";
import { compileExpression } from "filtrex";
import { LogicEngine } from "json-logic-engine";
import { duration, race, speedText } from "./measure.mjs";

/** How much slower than a peer that generates code still meets the target. */
const ALLOWANCE = 1.5;

const field = (name) => ({ var: name });
const CONDITIONS = [
  {
    daypart: "score > 600 AND (country = 'DE' OR income >= 50000)",
    filtrex: 'score > 600 and (country == "DE" or income >= 50000)',
    cel: 'score > 600.0 && (country == "DE" || income >= 50000.0)',
    logic: {
      and: [
        { ">": [field("score"), 600] },
        { or: [{ "===": [field("country"), "DE"] }, { ">=": [field("income"), 50000] }] },
      ],
    },
  },
  {
    daypart: "store.size >= 100 AND store.kind IN ['cafe', 'bakery'] AND stock != 0",
    filtrex: 'size of store >= 100 and kind of store in ("cafe", "bakery") and stock != 0',
    cel: 'store.size >= 100.0 && store.kind in ["cafe", "bakery"] && stock != 0.0',
    logic: {
      and: [
        { ">=": [field("store.size"), 100] },
        { in: [field("store.kind"), ["cafe", "bakery"]] },
        { "!==": [field("stock"), 0] },
      ],
    },
  },
  {
    daypart: "price * stock > 500 OR score < 400",
    filtrex: "price * stock > 500 or score < 400",
    cel: "price * stock > 500.0 || score < 400.0",
    logic: { or: [{ ">": [{ "*": [field("price"), field("stock")] }, 500] }, { "<": [field("score"), 400] }] },
  },
];

const RECORDS = Array.from({ length: 1024 }, (_, index) => ({
  score: 300 + ((index * 37) % 550),
  country: ["DE", "FR", "US"][index % 3],
  income: (index * 7919) % 100_000,
  price: 0.5 + ((index * 13) % 60),
  stock: (index * 5) % 23,
  store: { size: (index * 29) % 300, kind: ["cafe", "bakery", "kiosk", "bar"][index % 4] },
}));

const engine = new LogicEngine();
const PEERS = [
  {
    name: "json-logic-engine `run`",
    prepare:
      ({ logic }) =>
      (data) =>
        engine.run(logic, data),
  },
  {
    name: "cel-js",
    prepare(condition) {
      const { cst } = cel.parse(condition.cel);
      return (data) => cel.evaluate(cst, data);
    },
  },
  { name: "@marcbachmann/cel-js", prepare: (condition) => parseBachmann(condition.cel) },
  { name: "filtrex", generatesCode: true, prepare: ({ filtrex }) => compileExpression(filtrex) },
  { name: "json-logic-engine `build`", generatesCode: true, prepare: ({ logic }) => engine.build(logic) },
];

/** The conditions take turns, as they would in a program that holds more than one. */
export function conditionRows({ compile }) {
  const ours = CONDITIONS.map((condition) => {
    const rule = compile(condition.daypart);
    return (data) => rule.test({ data });
  });
  const theirs = PEERS.map(({ prepare }) => CONDITIONS.map(prepare));
  const answers = (tests) => tests.map((test) => RECORDS.map((data) => test(data)));
  for (const [index, tests] of theirs.entries()) assert.deepEqual(answers(tests), answers(ours), PEERS[index].name);

  const [ourMs, ...theirMs] = race(
    [ours, ...theirs].map((tests) => (call) => tests[call % tests.length](RECORDS[call % RECORDS.length])),
  );
  return PEERS.map(({ name, generatesCode }, index) => ({
    work: "A compiled condition on data",
    ours: duration(ourMs),
    beside: `${name} ${duration(theirMs[index])}${generatesCode ? " (generates code)" : ""}`,
    result: speedText(ourMs, theirMs[index]),
    target: generatesCode ? `at most ${ALLOWANCE}× slower` : "faster",
    isMet: ourMs < theirMs[index] * (generatesCode ? ALLOWANCE : 1),
  }));
}
