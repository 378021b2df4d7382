import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { daypart } from "./testing/in-process.ts";
import { scratchFolder } from "./testing/surroundings.ts";

const cwd = scratchFolder({
  "typo.rule": "// Lunch\r\n$TIME >= 11:00 AND\r\n\t$weekdy = 1\r\n",
  "playlists.json": '[\n  {"title": "Lunch", "predicate": "x = \\"\\u00e9\\" AND\\n$weekdy = 1"}\n]',
  "rules.csv": 'name,rule\nFine,TRUE\nLunch,"x = ""a"" AND $weekdy = 1"\n',
  "hours.csv": "name,days,start,end\nOpen,Mon-Fri,09:00,17:00\nMorning,Mon-Fri,08:00,12:00\nLate,Mon-Fri,12:00,18:00\n",
  "bad-row.csv": "name,days,start,end\nTea,Funday,15:00,16:00\n",
});
const check = (...args: string[]) => daypart(["check", ...args], { cwd });

describe("check", () => {
  it("names file, line and column, and underlines the source", async () => {
    const { code, stdout } = await check("--file", "typo.rule");
    expect(code).toBe(1);
    expect(stdout.split("\n")).toEqual([
      expect.stringMatching(/^typo\.rule:3:2: error: .*\$WEEKDAY.* \[unknown-variable\]$/),
      "  3 |  $weekdy = 1",
      "    |  ^^^^^^^",
      "    = fix: Change to $WEEKDAY",
      "1 error.",
      "",
    ]);
  });

  it("counts places in the file itself, escapes and all", async () => {
    const { code, stdout } = await check("--json", "--file", "playlists.json", "rules.csv", "--file", "bad-row.csv");
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      valid: false,
      diagnostics: [
        { file: "playlists.json", rule: "Lunch", code: "unknown-variable", line: 2, column: 56 },
        { file: "rules.csv", rule: "Lunch", code: "unknown-variable", line: 3, column: 22 },
        { file: "bad-row.csv", code: "bad-row", row: 2 },
      ],
    });
  });

  it("keeps the underline in place after wide letters, and shortens a long line", async () => {
    const { stdout } = await check(`${"TRUE AND ".repeat(50)}x = '東京\x1b' AND $weekdy = 1`);
    const [, quoted, underline] = stdout.split("\n");
    expect(quoted).toMatch(/^ {2}1 \| ….{60}\$weekdy = 1$/);
    expect(underline.indexOf("^")).toBe(quoted.indexOf("$") + 2);
    expect(stdout).not.toContain("\x1b");
  });

  it.each([
    [["$WEEKDAY = MON"], 0, "No problems."],
    [["$WEEKDAY = 7"], 0, "1 warning."],
    [["$WEEKDAY = 7", "--strict"], 1, "1 warning."],
    [["$WEEKDAY = MON", "--dialect", "portable"], 1, "[not-portable]"],
    [["stok > 0", "--data", '{"stock": 1}', "--strict"], 1, "[unknown-field]"],
    [["--file", "hours.csv", "--no-gaps", "--within", "Open"], 0, "No problems."],
    [["#rule=$WEEKDAY=7&zero=monday"], 0, "(Monday)"],
    [[" >= 09:00 AND  < 17:00"], 1, "hint: Inside double quotes, a shell"],
  ])("judges %j", async (args, code, words) => {
    expect(await check(...args)).toMatchObject({ code, stdout: expect.stringContaining(words), stderr: "" });
  });

  it("fails on a gap", async () => {
    const { code, stdout } = await check("-f", "hours.csv", "--no-gaps", "--from", "2026-03-23", "--to", "2026-03-23");
    expect(code).toBe(1);
    expect(stdout).toBe(
      "hours.csv: error: Nothing shows Mon 23 Mar 2026 00:00–08:00 (8 h). [gap]\n" +
        "hours.csv: error: Nothing shows Mon 23 Mar 2026 18:00–24:00 (6 h). [gap]\n2 gaps.\n",
    );
  });

  it("does not blame the shell for a rule that has its variables", async () => {
    expect((await check("$TIME > 9am AND < 5pm")).stdout).toMatch(/^(?!.*shell).*1 error/s);
  });
});

describe("check --fix", () => {
  const utf32 = (text: string) =>
    Buffer.from(Uint32Array.from([...text], (letter) => letter.codePointAt(0) ?? 0).buffer);
  const ENCODINGS: Record<string, (text: string) => Buffer> = {
    utf8: (text) => Buffer.from(text),
    utf8Marked: (text) => Buffer.from(`\ufeff${text}`),
    utf16le: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    utf16beUnmarked: (text) => Buffer.from(text, "utf16le").swap16(),
    utf32le: (text) => utf32(`\ufeff${text}`),
    utf32be: (text) => utf32(`\ufeff${text}`).swap32(),
    windows1252: (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
  };
  const FILES: Record<string, (mistake: string) => string> = {
    text: (mistake) => `// Café 5 €\r\n\r\n  $TIME>=09:00   and\n${mistake}  // end\r\n\r\n\x1a`,
    csv: (mistake) =>
      `Café 5 €\r\nname;rule;note\r\n"$weekdy = 7";"x = ""é"" AND ${mistake}";$weekdy = 7\r\nB; ${mistake} ;\r\n`,
    playlists: (mistake) =>
      `[ {"id":12345678901234567890, "title":"Café €",\r\t"predicate" : "\\u0078 AND\\n${mistake}"} ]`,
    document: (mistake) =>
      `{"note":{"source":"$weekdy = 7"},"rules":[{"extra":{"source":"$weekdy = 7"},"source":"${mistake}"}]}`,
  };

  it.each(Object.keys(FILES))("changes nothing but the mistake in %s, in any encoding", async (kind) => {
    const pathOf = (encoding: string): string => join(cwd, `${kind}-${encoding}`);
    for (const [name, encode] of Object.entries(ENCODINGS))
      writeFileSync(pathOf(name), encode(FILES[kind]("$weekdy = 7")));
    expect(await check("--fix", "--file", ...Object.keys(ENCODINGS).map(pathOf))).toMatchObject({
      code: 0,
      stderr: "",
    });
    for (const [name, encode] of Object.entries(ENCODINGS))
      expect(readFileSync(pathOf(name)), name).toEqual(encode(FILES[kind]("$WEEKDAY = 0")));
  });

  it("quotes a cell that gains a comma", async () => {
    const { stdout } = await daypart(["check", "--fix"], { input: "name,rule\nA, $WEEKDAY BETWEEN 1 AND 5\n" });
    expect(stdout).toBe('name,rule\nA,"$WEEKDAY BETWEEN {1, 5}"\n');
  });

  it("prints a fixed argument, and leaves a choice to its author", async () => {
    expect(await check("--fix", "--strict", "$weekdy = SAT OR $WEEKDAY = SUN AND $TIME > 12:00")).toMatchObject({
      code: 1,
      stdout: "$WEEKDAY = SAT OR $WEEKDAY = SUN AND $TIME > 12:00\n",
      stderr: expect.stringContaining("Fixed 1 problem. 1 warning."),
    });
  });

  it("removes only one of two clauses that repeat each other", async () => {
    expect((await check("--fix", "$WEEKDAY = 1 AND $TIME > 9am AND $TIME > 9am")).stdout).toBe(
      "$WEEKDAY = 1 AND $TIME > 9am\n",
    );
  });

  it.each([
    ["link", Buffer.from("https://example.com/#rule=$weekdy=1"), "not written out in it as text"],
    ["mixed", Buffer.concat([Buffer.from("$weekdy = 1 // é è à "), Buffer.from([0xff])]), "cannot be read for sure"],
    ["cut", Buffer.from("\ufeff$weekdy = 1 // ab", "utf16le").subarray(0, -1), "bytes that are not utf-16le"],
    ["table.csv", Buffer.from("rule\n$weekdy = 1\n"), "No row names the columns"],
  ])("refuses a %s file, and then writes no file at all", async (name, content, reason) => {
    const [path, other] = [join(cwd, name), join(cwd, `${name}-other`)];
    writeFileSync(path, content);
    writeFileSync(other, "$weekdy = 1");
    expect(await check("--fix", "--file", other, path)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(reason),
    });
    expect([readFileSync(path), readFileSync(other, "utf8")]).toEqual([content, "$weekdy = 1"]);
  });
});
