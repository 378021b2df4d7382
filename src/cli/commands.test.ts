import { describe, expect, it } from "vitest";
import { calendar } from "../formats/calendars/testing/calendar.ts";
import { fromLink } from "../index.ts";
import { daypart } from "./testing/in-process.ts";
import { scratchFolder } from "./testing/surroundings.ts";

const cwd = scratchFolder({
  "playlists.json": JSON.stringify([
    { id: 1, title: "Default", predicate: "TRUE", priority: false },
    { id: 2, title: "Lunch", predicate: "$TIME BETWEEN {39600000, 50400000}", priority: true },
  ]),
  "broken.json": JSON.stringify([
    { title: "Default", predicate: "TRUE" },
    { title: "Lunch", predicate: "$TIME >" },
  ]),
  "bad-row.csv": "name,days,start,end\nLunch,Mon-Fri,11:00,14:00\nTea,Funday,15:00,16:00\n",
  "data.json": Buffer.from('\ufeff{"name": "café"}', "utf16le"),
  "chime.ics": calendar("DTSTART:20150101T000000|DURATION:PT10S|RRULE:FREQ=MINUTELY"),
  "weekly.ics": [
    "BEGIN:VCALENDAR",
    "BEGIN:VEVENT",
    "UID:1",
    "SUMMARY:Market",
    "DTSTART;VALUE=DATE:20260301",
    "RRULE:FREQ=MONTHLY;INTERVAL=5",
    "END:VEVENT",
    "END:VCALENDAR",
  ].join("\r\n"),
});
const run = (...args: string[]) => daypart(args, { cwd });
const NOON = ["--at", "2026-03-23T12:00"];

describe("eval", () => {
  it.each([
    [["$TIME = 12:00", ...NOON, "--tz", "Asia/Tokyo"], 0, "true"],
    [["$TIME = 21:00", "--at", "2026-03-23T12:00Z", "--tz", "Asia/Tokyo"], 0, "true"],
    [["$TIME = 0", "--at", "0"], 0, "true"],
    [["$WEEKDAY = 0", ...NOON], 1, "false"],
    [["$WEEKDAY = 0", ...NOON, "--weekday-zero", "monday"], 0, "true"],
    [["https://example.com/#rule=$TIME=09:00&tz=Asia/Tokyo", "--at", "0"], 0, "true"],
    [["name = 'café'", "--data", "data.json"], 0, "true"],
    [["stock * 2", "--value", "--data", '{"stock": 3}'], 0, "6"],
    [["--file", "playlists.json", ...NOON], 0, "Lunch"],
    [["--file", "playlists.json", "--rule", "Lunch", "--at", "2026-03-23"], 1, "false"],
    [["--file", "weekly.ics", "--at", "2076-03-01"], 0, "true"],
  ])("answers %j", async (args, code, answer) => {
    expect(await run("eval", ...args)).toMatchObject({ code, stdout: `${answer}\n`, stderr: "" });
  });

  it("reads standard input, and answers in the API's shape", async () => {
    const { stdout } = await daypart(["eval", "--json", ...NOON], { input: Buffer.from("\ufeffTRUE\r\n", "utf16le") });
    expect(JSON.parse(stdout)).toEqual({
      result: true,
      context: { date: Date.UTC(2026, 2, 23), time: 43_200_000, weekday: 1 },
    });
  });

  it("warns of an instant that looks like seconds", async () => {
    expect((await run("eval", "TRUE", "--at", "1766620800")).stderr).toContain("which is 1970-01-21");
  });

  it("fails in JSON when asked for JSON", async () => {
    const { code, stdout } = await run("eval", "1 / 0 > 1", "--json");
    expect([code, JSON.parse(stdout).error.code]).toEqual([2, "division-by-zero"]);
  });
});

describe("hours", () => {
  const night = ["hours", "$TIME BETWEEN {01:15, 03:30} AND $WEEKDAY IN {SAT, SUN}", "--tz", "Europe/Berlin"];

  it("draws a week with a clock change, and lists its intervals", async () => {
    const { stdout } = await run(...night, "--at", "2026-03-25");
    const off = "·".repeat(48);
    expect(stdout.split("\n")).toEqual([
      "23–29 March 2026, Europe/Berlin",
      "",
      "            00    03    06    09    12    15    18    21",
      ...["Mon 23", "Tue 24", "Wed 25", "Thu 26", "Fri 27"].map((day) => `${day} Mar  ${off}`),
      `Sat 28 Mar  ··▒████${off.slice(7)}  2 h 15 min`,
      `Sun 29 Mar  ··▒█  █${off.slice(7)}  1 h 15 min  (a day of 23 h)`,
      "",
      "Sat 28 Mar 2026 01:15–03:30",
      "Sun 29 Mar 2026 01:15–03:30",
      "On for 3 h 30 min of 167 h.",
      "",
    ]);
  });

  it("tells the two passes of a repeated hour apart", async () => {
    const { stdout } = await run("hours", "#rule=$TIME BETWEEN {02:10, 02:20}&tz=Europe/Berlin&week=2026-10-21");
    expect(stdout).toContain("02:10 (+02:00)–02:20 (+02:00)\nSun 25 Oct 2026 02:10 (+01:00)–02:20 (+01:00)\n");
  });

  it("gives programs the exact milliseconds", async () => {
    const { stdout } = await run(...night, "--from", "2026-03-28", "--to", "2026-03-28", "--json");
    expect(JSON.parse(stdout).intervals).toEqual([
      { start: Date.parse("2026-03-28T00:15Z"), end: Date.parse("2026-03-28T02:30:00.001Z") },
    ]);
  });

  it("says who shows when in a schedule", async () => {
    const { stdout } = await run("hours", "-f", "playlists.json", "--from", "2026-03-23", "--to", "2026-03-23");
    expect(stdout).toContain("00:00–11:00  Default\nMon 23 Mar 2026 11:00–14:00  Lunch\n");
  });

  it.each([
    [{ FORCE_COLOR: "1" }, true],
    [{ FORCE_COLOR: "1", NO_COLOR: "1" }, false],
  ])("decides on colour by %j", async (env, isColored) => {
    expect((await daypart(["hours", "TRUE"], { env })).stdout.includes("\x1b[")).toBe(isColored);
  });
});

describe("format, export and link", () => {
  it.each([
    [["format", "$time>=9am and(x)"], "$TIME >= 9am AND (x)\n"],
    [["format", "--readable", "--weekday-zero", "monday", "$WEEKDAY=0"], "$WEEKDAY = MON\n"],
    [["format", "--file", "playlists.json", "--readable"], '"source": "$TIME BETWEEN {11:00, 14:00}"'],
    [["export", "$TIME >= opens", "--data", '{"opens": "09:00"}'], "$TIME >= 32400000\n"],
    [["export", "day($DATE) = 2", "--from", "1970-01-01", "--to", "1970-01-02"], "$DATE = 86400000\n"],
    [["export", "--file", "playlists.json"], '"title": "Lunch"'],
    [["export", "$TIME < 9am", "--format", "csv", "--from", "2026-03-23", "--to", "2026-03-23"], "Mon,00:00,09:00"],
    [
      ["export", "$TIME < 9am", "--format", "ics", "--from", "2026-03-23", "--to", "2026-03-23"],
      "DTEND:20260323T090000Z",
    ],
    [["export", "--file", "broken.json", "--format", "json"], '"source": "$TIME >"'],
    [["link", "https://example.com/a/#rule=TRUE"], "https://example.com/a/#d=1."],
    [["link", "--plain", "TRUE", ...NOON], "http://127.0.0.1:8080/#rule=TRUE&tz=UTC&week=2026-03-23\n"],
  ])("%j", async (args, output) => {
    expect(await run(...args)).toMatchObject({ code: 0, stdout: expect.stringContaining(output), stderr: "" });
  });

  it("warns when a typo is exported as FALSE", async () => {
    const { code, stdout, stderr } = await run("export", "$WEEKDAY = MONDY");
    expect({ code, stdout, stderr }).toEqual({
      code: 0,
      stdout: "FALSE\n",
      stderr: expect.stringContaining("MONDAY?"),
    });
  });

  it("makes a link that holds the schedule, and that works in its place", async () => {
    const { stdout } = await run(
      "link",
      "-f",
      "playlists.json",
      "--tz",
      "Asia/Tokyo",
      "--base",
      "https://example.com/a/",
    );
    expect(stdout).toMatch(/^https:\/\/example\.com\/a\/#d=1\.[\w-]+\n$/);
    expect(fromLink(stdout).document).toMatchObject({ timeZone: "Asia/Tokyo", rules: [{}, { name: "Lunch" }] });
    expect((await daypart(["eval", "--at", "2026-03-23T03:00Z"], { input: stdout })).stdout).toBe("Lunch\n");
  });
});

describe("wrong use and failure", () => {
  it.each([
    [[], "Usage:"],
    [["eval", "TRUE", "--tz", "Mars"], "Expected a time zone"],
    [["eval", "TRUE", "--at", "2026-02-30"], "'--at <time>' argument '2026-02-30' is invalid"],
    [["eval", "TRUE", "--data", "{open}"], "--data: This is not valid JSON"],
    [["eval", "TRUE", "AND", "FALSE"], "single quotes"],
    [["eval", ""], "The rule is empty"],
    [["eval", "2 + 3"], "[type-error]"],
    [["eval", " IN {1, 2}"], "a shell replaces $TIME"],
    [["eval", "TRUE", "--file", "playlists.json"], "not both"],
    [["eval", "--file", "playlists.json", "--file", "broken.json"], "one --file"],
    [["eval", "--file", "playlists.json", "--rule", "Tea"], "Try Default or Lunch"],
    [["eval", "--file", "broken.json"], "broken.json:1:"],
    [["export", "--file", "bad-row.csv"], "Row 3"],
    [["check", "playlists.json"], "Use --file"],
    [["check", "--file", "gone.txt"], "Cannot read gone.txt: no such file or directory."],
    [["check", "#d=1.eJwtjsEKwjAQ"], "link"],
    [["hours", "TRUE", "--from", "2026-03-23", "--to", "2026-03-01"], "--to must come after"],
    [["export", "TRUE", "--format", "csv"], "needs --from and --to"],
    [["link", "--plain", "--file", "playlists.json"], "one rule and no data"],
  ])("%j exits with 2", async (args, message) => {
    const { code, stdout, stderr } = await run(...args);
    expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("refuses input past the limit", async () => {
    const { code, stderr } = await daypart(["check"], { input: " ".repeat(32 * 1024 * 1024 + 1) });
    expect([code, stderr]).toEqual([2, "error: <stdin> is larger than the limit of 32 MiB.\n"]);
  });

  it("gives examples and the warning about quotes in its help", async () => {
    const { code, stdout } = await run("eval", "--help");
    expect(code).toBe(0);
    expect(stdout).toMatch(/Examples:\n {2}daypart eval .*Inside double quotes, a shell replaces \$TIME/s);
  });
});

describe("a typo", () => {
  it.each(["eval", "hours"])("is named by %s beside its answer", async (command) => {
    const { stderr } = await run(command, "$WEEKDAY = MONDY");
    expect(stderr).toMatch(/^warning: .*Did you mean MONDAY\?/);
  });

  it("is fixed, but a field that the sample data merely lacks is not", async () => {
    const { stdout } = await run("check", "--fix", "stock_min < 3 AND TIME > 9am", "--data", '{"stock_max": 9}');
    expect(stdout).toBe("stock_min < 3 AND $TIME > 9am\n");
  });
});

describe("a calendar that repeats too often for years of it to be written out", () => {
  const day = ["--from", "2031-05-06", "--to", "2031-05-06"];

  it.each([
    [["hours", ...day], "On for 4 h of 24 h."],
    [["hours", "--at", "2031-05-06"], "On for 28 h of 168 h."],
    [["eval", "--at", "2331-05-06T23:59:05"], "true"],
    [["export", "--format", "csv", ...day], "23:59,23:59:10,2031-05-06"],
  ])("is read for the time that %j asks about", async (args, part) => {
    const answer = await run(...args, "-f", "chime.ics", "--tz", "Pacific/Auckland");
    expect(answer).toMatchObject({ code: 0, stdout: expect.stringContaining(part) });
  });

  it("is refused where no time is asked about, with the flags that would help", async () => {
    expect(await run("link", "-f", "chime.ics")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--from and --to"),
    });
  });
});
