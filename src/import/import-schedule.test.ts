import { describe, expect, test } from "vitest";
import { refusalOf } from "../evaluate/testing/results.ts";
import { WINDOWS_ZONES } from "../formats/calendars/windows-zones.ts";
import { MIB } from "../formats/testing/expect.ts";
import { type ImportOptions, importSchedule, toLink } from "../index.ts";
import { findZone } from "../time/zone.ts";

test.each([
  ["document", '{"rules": [{"source": "x = 1"}]}'],
  ["document", '// saved on Monday\n{"rules": [{"source": "x = 1"}]}'],
  ["playlists", '[{"predicate": "x = 1"}]'],
  ["playlists", '```json\n{"results": [{"predicate": "x = 1"}]}\n```'],
  ["csv", "name,rule\nA,x = 1"],
  ["link", " https://example.org/#rule=x%20=%201\n"],
  ["link", toLink({ timeZone: "Asia/Seoul", rules: [{ source: "x = 1" }] })],
  ["text", "\ufeffx = 1\r\n\x1a"],
])("%s is recognised by content: %j", (format, text) => {
  expect(importSchedule(text, { timeZone: "Asia/Seoul" })).toMatchObject({
    format,
    document: { timeZone: "Asia/Seoul", rules: [{ source: "x = 1" }] },
    problems: [],
  });
});

test.each(["[1, 2] CONTAINS x", "x IN [\nname, days,\nstart, end]", "// note\n[1] = x"])("%j is a rule", (source) => {
  expect(importSchedule(source)).toMatchObject({ format: "text", document: { rules: [{ source }] }, problems: [] });
});

test("a rule with an error comes in, to be repaired", () => {
  expect(importSchedule("$TIME >")).toMatchObject({
    document: { rules: [{ source: "$TIME >" }] },
    problems: [{ code: "bad-rule" }],
  });
});

describe("encodings", () => {
  const text = "name,rule\r\nSüß 🍰,TRUE\r\n";
  const utf32 = new Uint8Array(Uint32Array.from([..."\ufeff", ...text], (letter) => letter.codePointAt(0) ?? 0).buffer);
  const named = (...name: number[]) => Buffer.from([...Buffer.from("name,rule\n"), ...name, ...Buffer.from(",TRUE")]);

  test.each([
    ["UTF-8 in an ArrayBuffer", new TextEncoder().encode(text).buffer],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-32", utf32],
  ])("%s is read", (_, bytes) => {
    expect(importSchedule(bytes)).toMatchObject({ document: { rules: [{ name: "Süß 🍰" }] }, problems: [] });
  });

  test.each([
    ["Windows-1251", named(0xce, 0xe1, 0xe5, 0xe4)],
    ["Shift JIS", named(0x83, 0x89, 0x83, 0x93, 0x83, 0x60)],
    ["Mac Roman", named(0x43, 0x61, 0x66, 0x8e)],
    ["code page 850", named(0x43, 0x61, 0x66, 0x82)],
  ])("%s is reported", (_, bytes) => {
    expect(importSchedule(bytes).problems).toEqual([
      { code: "unknown-encoding", message: expect.stringContaining("Line 2") },
    ]);
  });

  test("a stray byte is reported, and does not spoil the other letters", () => {
    expect(importSchedule(named(...Buffer.from("Süß"), 0xe9))).toMatchObject({
      document: { rules: [{ name: "Süß\ufffd" }] },
      problems: [{ code: "unknown-encoding" }],
    });
  });
});

describe("playlists", () => {
  test.each([[null], [""], ["  "], [undefined]])("a predicate of %j is always true", (predicate) => {
    const { document } = importSchedule(JSON.stringify([{ id: 4, title: "Logo", predicate, is_enabled: false }]));
    expect(document.rules).toMatchObject([{ id: "4", name: "Logo", source: "TRUE", priority: 0, enabled: false }]);
  });

  test("a bad one is named, and the others come in", () => {
    const list = [{ predicate: 5 }, null, { predicate: "", priority: "high" }, { predicate: "", priority: "true" }];
    const { document, problems } = importSchedule(JSON.stringify(list));
    expect(problems.map(({ message }) => message.slice(0, 10))).toEqual(["Playlist 1", "Playlist 2", "Playlist 3"]);
    expect(document.rules).toMatchObject([{ name: "Playlist 4", priority: 1 }]);
  });
});

test.each<[unknown, ImportOptions, string]>([
  [" \n", {}, "unknown-format"],
  ['{"a": 1}', {}, "unknown-format"],
  ['{"rules": [', {}, "invalid-json"],
  [Uint8Array.of(0x50, 0x4b, 3, 4, 20), {}, "unknown-format"],
  [Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13), {}, "unknown-format"],
  [null, {}, "invalid-argument"],
  ["TRUE", { timeZone: "Berlin" }, "invalid-zone"],
  ["TRUE", { dateOrder: "ymd" as "dmy" }, "invalid-argument"],
  ["BEGIN:VCALENDAR", { from: "2027-02-01", to: "2027-01-01" }, "invalid-window"],
  ["BEGIN:VCALENDAR", { to: "9999-01-01" }, "window-too-long"],
])("%j with %j is refused as %s", (input, options, code) => {
  expect(refusalOf(() => importSchedule(input as string, options)).code).toBe(code);
});

test("a file has 32 MiB at most, counted in bytes", () => {
  const text = '{"name": "é", "rules": []}'.padEnd(32 * MIB - 1);
  for (const form of [(content: string) => content, (content: string) => Buffer.from(content)]) {
    expect(importSchedule(form(text)).document.name).toBe("é");
    expect(refusalOf(() => importSchedule(form(`${text} `))).message).toContain("32 MiB");
  }
});

test("a file has 100,000 playlists or rules at most", () => {
  const list = JSON.stringify(Array(100_001).fill({ predicate: "", source: "" }));
  for (const text of [list, `{"rules": ${list}}`])
    expect(refusalOf(() => importSchedule(text)).message).toContain("100,000");
});

test("each Windows zone name leads to a zone", () => {
  expect([...WINDOWS_ZONES.values()].filter((name) => !findZone(name))).toEqual([]);
});

test.each([
  [
    '[{ "predicate": "TRUE" }, { "predicat": "FALSE" }]',
    "Playlist 2: “predicat” is not read. Did you mean “predicate”?",
  ],
  ['{ "timezone": "Asia/Tokyo", "rules": [] }', "“timezone” is not read. Did you mean “timeZone”?"],
  ['{ "rules": [{ "source": "", "enable": false }] }', "Rule 1: “enable” is not read. Did you mean “enabled”?"],
])("names the misspelt field in %s", (json, message) => {
  expect(importSchedule(json, null).problems.map((problem) => problem.message)).toEqual([message]);
});

test("names the line of a trailing comma", () => {
  const json = '[\n  { "title": "Lunch", "predicate": "TRUE" },\n]\n';
  expect(refusalOf(() => importSchedule(json)).message).toContain("line 3");
});

test("says how far a calendar's repeats reach", () => {
  const calendar = (rule) =>
    `BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART;VALUE=DATE:20270104\n${rule}END:VEVENT\nEND:VCALENDAR`;
  expect(importSchedule(calendar("RRULE:FREQ=WEEKLY\n"), { to: "2027-06-30" }).repeatsUntil).toBe("2027-06-30");
  expect(importSchedule(calendar(""))).not.toHaveProperty("repeatsUntil");
});

test("refuses JSON that is within the limit in bytes and has more objects than memory holds", () => {
  const json = `{"rules":[],"data":[${"{},".repeat(4_000_000)}{}]}`;
  expect(() => importSchedule(json)).toThrow("3,500,000 opening brackets");
});
