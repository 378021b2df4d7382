import { expect, test } from "vitest";
import { parseJson } from "../base/json.ts";
import { refusalOf } from "../evaluate/testing/results.ts";
import { exportDocument, importSchedule } from "../index.ts";
import { readDocument } from "./document.ts";

const nested = (depth: number, core = "1"): unknown => JSON.parse(`${"[".repeat(depth)}${core}${"]".repeat(depth)}`);

test("everything but a rule's source has a default", () => {
  expect(readDocument({ rules: [{ source: "TRUE" }] })).toEqual({
    version: 1,
    name: "Untitled schedule",
    timeZone: "UTC",
    weekdayZero: "sunday",
    data: {},
    rules: [{ id: "rule-1", name: "Rule 1", color: "#0f766e", source: "TRUE", priority: 0, enabled: true, extra: {} }],
  });
});

test("a missing or repeated id gets one that no other rule has", () => {
  const rules = [undefined, "rule-4", "a", "a", 7].map((id) => ({ id, source: "" }));
  expect(readDocument({ rules }).rules.map(({ id }) => id)).toEqual(["rule-5", "rule-4", "a", "rule-6", "7"]);
});

test("a file gives back the document, with fields that Daypart does not know", () => {
  const document = readDocument({
    name: "<b>Foyer</b> 🎭",
    timeZone: "Asia/Kolkata",
    data: JSON.parse('{"__proto__": 1, "list": [null, 1.5]}'),
    dataDraft: "{",
    owner: "Ines",
    rules: [{ source: "a\r\nAND b", color: "#0a3", priority: -2.5, note: "kept", extra: { tags: ["x"] } }],
  });
  expect(document).toMatchObject({ owner: "Ines", rules: [{ note: "kept", color: "#00aa33" }] });
  expect(importSchedule(exportDocument(document)).document).toEqual(document);
});

test("a file that indentation would push past the limit is written without it", () => {
  const data = nested(150, Array(50_000).fill(1).join()) as number[];
  expect(importSchedule(exportDocument({ data, rules: [] })).document.data).toEqual(data);
});

test.each([
  [null, "The content is null"],
  [{}, "rules is missing"],
  [{ rules: [{}] }, "rules.0.source is missing"],
  [{ rules: [{ source: "", priority: "high" }] }, 'rules.0.priority is "high". Expected a number.'],
  [{ rules: [{ source: "", color: "url(x)" }] }, "a colour such as"],
  [{ rules: [], timeZone: "Mars/Olympus" }, "a known time zone"],
  [{ rules: [], version: 0 }, "version is 0"],
])("%j is refused by field", (input, message) => {
  expect(refusalOf(() => readDocument(input))).toMatchObject({
    code: "invalid-document",
    message: expect.stringContaining(message),
  });
});

test("a newer format is told from a damaged one", () => {
  expect(refusalOf(() => readDocument({ version: 3, screens: [] })).code).toBe("newer-version");
});

test("data nests 200 deep and no deeper", () => {
  expect(readDocument({ rules: [], data: nested(200) }).data).toEqual(nested(200));
  expect(refusalOf(() => readDocument({ rules: [], data: nested(201) })).code).toBe("too-deep");
});

test("broken JSON is placed by line", () => {
  expect(refusalOf(() => parseJson('{\n"a": 1\n"b": 2}')).message).toContain("line 3");
});
