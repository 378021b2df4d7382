import { readdirSync, readFileSync } from "node:fs";
import { fileTests } from "@lezer/generator/test";
import { highlightTree, tagHighlighter, tags } from "@lezer/highlight";
import { describe, expect, test } from "vitest";
import { parser } from "./index.ts";

const folder = new URL("tests/", import.meta.url);

describe.each(readdirSync(folder))("%s", (file) => {
  const text = readFileSync(new URL(file, folder), "utf8");

  test("spells its trees out, since an ellipsis would hide error nodes", () => {
    expect(text).not.toContain("...");
  });

  for (const { name, run } of fileTests(text, file)) test(name, () => expect(() => run(parser)).not.toThrow());
});

test("highlights a word by its place, not its spelling", () => {
  const source = "blank.in IS blank and $time > DEC 24 // why";
  const names = ["keyword", "propertyName", "variableName", "number", "comment", "operator"] as const;
  const found: string[] = [];
  highlightTree(
    parser.parse(source),
    tagHighlighter(names.map((name) => ({ tag: tags[name], class: name }))),
    (from, to, style) => found.push(`${source.slice(from, to)}: ${style}`),
  );
  expect(found).toEqual([
    "blank: propertyName",
    "in: propertyName",
    "IS: keyword",
    "blank: keyword",
    "and: keyword",
    "$time: variableName",
    ">: operator",
    "DEC 24: number",
    "// why: comment",
  ]);
});
