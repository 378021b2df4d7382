import { Writable } from "node:stream";
import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../timetable/testing/rules.ts";
import { jsonOutput, print } from "./output.ts";

const textOf = (json: unknown): string => [...jsonOutput(json)].join("");

it("lays JSON out as JSON.stringify does", () => {
  const field = fc.oneof(
    fc.jsonValue(),
    fc.array(fc.option(fc.jsonValue(), { nil: undefined })),
    fc.constant(undefined),
  );
  fc.assert(
    fc.property(fc.oneof(fc.dictionary(fc.string(), field), fc.jsonValue()), (json) => {
      expect(textOf(json)).toBe(`${JSON.stringify(json, null, 2)}\n`);
    }),
    seeded(200),
  );
});

it.each([[[]], [[{ start: 1 }, { start: 2 }]]])("writes an iterator over %j as that list", (items) => {
  expect(textOf({ items: items.values() })).toBe(textOf({ items }));
});

it("makes no more text than the reader has taken, and none once it has left", async () => {
  let made = 0;
  function* endless(): Generator<string> {
    for (;;) {
      made += 100;
      yield "x".repeat(100);
    }
  }
  let [taken, writes] = [0, 0];
  const leads: number[] = [];
  const slowReader = new Writable({
    write(chunk, _encoding, done) {
      taken += chunk.length;
      setImmediate(() => {
        leads.push(made - taken);
        done(++writes === 3 ? new Error("gone") : undefined);
      });
    },
  }).on("error", () => undefined);
  await print(endless(), slowReader);
  expect([...leads, made - taken]).toEqual([0, 0, 0, 0]);
});
