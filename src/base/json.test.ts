import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { seeded } from "../timetable/testing/rules.ts";
import { parseJson } from "./json.ts";

it.each([
  ['{\n  "a": 1,\n}', 'line 3, column 1: Expected a name in double quotes, but found "}"'],
  ['{"a": 1 "b": 2}', 'line 1, column 9: Expected a comma or }, but found "\\""'],
  ["[1, nope]", 'line 1, column 5: Expected a value, but found "n"'],
  ['{"a": "cut', "line 1, column 11: Expected a closing quote, but the text ends"],
  ["{}\r\n{}", 'line 2, column 1: Expected no text after the end, but found "{"'],
  ["[".repeat(100_000), "line 1, column 100001: Expected a value, but the text ends"],
])("places error %# with no help from the runtime", (json, told) => {
  const parse = vi.spyOn(JSON, "parse").mockImplementationOnce(() => {
    throw new SyntaxError("JSON Parse error");
  });
  expect(() => parseJson(json)).toThrow(told);
  parse.mockRestore();
});

it("finds no fault before a stray sign in JSON that was sound", () => {
  const property = fc.property(fc.jsonValue(), fc.nat(), (value, pick) => {
    const json = JSON.stringify(value, null, 1);
    const breaks = [...json.matchAll(/\n|$/g)];
    const at = breaks[pick % breaks.length].index;
    expect(() => parseJson(`${json.slice(0, at)} @${json.slice(at)}`)).toThrow(
      expect.objectContaining({ offset: at + 1 }),
    );
  });
  fc.assert(property, seeded(200));
});
