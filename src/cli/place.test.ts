import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fromLink, toLink } from "../index.ts";
import { daypart } from "./testing/in-process.ts";
import { spawnDaypart } from "./testing/process.ts";
import { scratchFolder } from "./testing/surroundings.ts";

const MUNICH = { name: "Munich", region: "DE-BY", latitude: 48.14, longitude: 11.58 };
const HOLIDAY = "holiday($DATE)";
const inMunich = (source: string, more = {}) => ({
  version: 2 as const,
  timeZone: "Europe/Berlin",
  place: MUNICH,
  rules: [{ source }],
  ...more,
});
const file = (source: string, more = {}): string => JSON.stringify(inMunich(source, more));

const cwd = scratchFolder({
  "holiday.rule": HOLIDAY,
  "holiday.json": file(HOLIDAY),
  "playlists.json": JSON.stringify([{ title: "Closed", predicate: HOLIDAY }]),
  "holiday.csv": `name,rule\nClosed,${HOLIDAY}\nClosed,$WEEKDAY = SUN\n`,
  "typo.json": file("holidy($DATE)"),
  "lost.json": file(HOLIDAY, { place: { region: "DE-XY" } }),
  "old.json": file("TRUE", { version: 1 }),
  "old-holiday.json": file(HOLIDAY, { version: 1 }),
  "lobby.json": file("TRUE", { version: 1, place: "lobby" }),
  "sun.json": file("$DAYLIGHT"),
  "sun-utc.json": file("$DAYLIGHT", { timeZone: "UTC" }),
  "sun-no-zone.json": file("$DAYLIGHT", { timeZone: undefined }),
  "refusing.mjs": `import { register } from "node:module";
    const hook = 'export const resolve = (name, about, next) => next(name === "date-holidays" ? "./none" : name, about)';
    register("data:text/javascript," + encodeURIComponent(hook));`,
});
const run = (...args: string[]) => daypart(args, { cwd });
const json = async (...args: string[]) => JSON.parse((await run(...args)).stdout);
/** A holiday in Bavaria, and not in Berlin. */
const EPIPHANY = ["--at", "2026-01-06T12:00"];
const SYDNEY = ["--coordinates", "-33.87,151.21"];
const COMMANDS = ["check", "eval", "hours", "format", "export", "link"];

describe("--region", () => {
  it.each([
    [[HOLIDAY]],
    [["--file", "holiday.rule"]],
    [["--file", "playlists.json"]],
    [["--file", "holiday.csv"]],
    [["--file", "holiday.json"]],
    [["--file", "lost.json"]],
    [[`#rule=${HOLIDAY}`]],
    [[toLink(inMunich(HOLIDAY))]],
  ])("says whose holidays count for %j", async (input) => {
    expect(await run("eval", ...input, ...EPIPHANY, "--region", "de-by")).toMatchObject({ code: 0, stderr: "" });
    expect(await run("eval", ...input, ...EPIPHANY, "--region", "DE-BE")).toMatchObject({ code: 1, stderr: "" });
  });

  it.each(COMMANDS)("is refused by %s when it is unknown, though no rule needs it", async (command) => {
    const { code, stderr } = await run(command, "TRUE", "--region", "UK");
    expect([code, stderr]).toEqual([2, expect.stringContaining("GB (United Kingdom)")]);
    expect((await json(command, "--file", "lost.json", "--json")).error.code).toBe("unknown-region");
  });

  it("loads the holidays for a rule that asks for them, and for no other", async () => {
    const withoutData = { cwd, env: { NODE_OPTIONS: "--import ./refusing.mjs" } };
    const ask = (rule: string, options = {}) => spawnDaypart(["eval", rule, "--region", "DE-BY", ...EPIPHANY], options);
    const [plain, refused, loaded] = await Promise.all([
      ask("TRUE", withoutData),
      ask(HOLIDAY, withoutData),
      ask(HOLIDAY),
    ]);
    expect([plain.code, refused.code, loaded.code]).toEqual([0, 2, 0]);
  });
});

describe("--coordinates", () => {
  it.each([[SYDNEY], [[SYDNEY.join("=")]]])("takes a negative latitude as %j", async (flag) => {
    const at = (time: string) => run("eval", "$DAYLIGHT", ...flag, "--tz", "Australia/Sydney", "--at", time);
    expect([(await at("2026-01-06T19:30")).stdout, (await at("2026-07-06T19:30")).stdout]).toEqual([
      "true\n",
      "false\n",
    ]);
  });

  it.each(["151.21,-33.87", "48.14", "Munich"])("refuses %s", async (text) => {
    const { code, stderr } = await run("eval", "TRUE", "--coordinates", text);
    expect([code, stderr]).toEqual([2, expect.stringContaining("Expected a latitude")]);
  });
});

it.each(COMMANDS)("%s names the flag for each missing part of the place", async (command) => {
  const { diagnostics } = await json(command, `${HOLIDAY} OR $TIME > $SUNSET`, "--json");
  expect(diagnostics).toMatchObject([
    { code: "place-needed", message: expect.stringContaining("Add --region") },
    { code: "place-needed", message: expect.stringContaining("Add --coordinates") },
  ]);
});

describe("a rule that follows the sun", () => {
  it.each([
    [["eval", "$DAYLIGHT", ...SYDNEY]],
    [["hours", "#rule=$DAYLIGHT", ...SYDNEY]],
    [["link", "--file", "sun-no-zone.json"]],
    [["format", "--file", "sun-no-zone.json"]],
    [["export", "$DAYLIGHT", ...SYDNEY, "--format", "json"]],
    [["check", "$DAYLIGHT", ...SYDNEY, "--no-gaps"]],
  ])("is refused without a zone by %j", async (args) => {
    expect((await json(...args, "--json")).error).toMatchObject({
      code: "zone-needed",
      message: expect.stringContaining("--tz"),
    });
  });

  it.each([
    [["hours", "$DAYLIGHT", ...SYDNEY, "--tz", "UTC"]],
    [["hours", "#rule=$DAYLIGHT&tz=UTC", ...SYDNEY]],
    [["hours", "--file", "sun-utc.json"]],
    [["hours", "TRUE", ...SYDNEY]],
    [["format", "$DAYLIGHT", ...SYDNEY]],
  ])("needs no other zone in %j", async (args) => {
    expect((await run(...args)).code).toBe(0);
  });

  it("gets a warning from check for having no zone", async () => {
    expect(await json("check", "$DAYLIGHT", ...SYDNEY, "--json")).toMatchObject({
      valid: true,
      diagnostics: [{ code: "zone-needed", severity: "warning" }],
    });
  });

  it.each(["portable", "playlists"])("is exported as %s with a word on its error", async (format) => {
    const range = ["--from", "2026-03-01", "--to", "2026-03-31"];
    const { code, stderr } = await run("export", "--file", "sun.json", "--format", format, ...range);
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning: .*at most \d min.* characters\.\n$/)]);
  });
});

describe("a document's place", () => {
  it("keeps the parts that no flag replaces", async () => {
    const placeWith = async (...flags: string[]) =>
      (await json("export", "--file", "holiday.json", "--format", "json", ...flags)).place;
    expect(await placeWith("--region", "fr")).toEqual({ ...MUNICH, region: "FR" });
    expect(await placeWith(...SYDNEY)).toEqual({ ...MUNICH, latitude: -33.87, longitude: 151.21 });
  });

  it("outlasts format and --fix", async () => {
    expect(await json("format", "--file", "holiday.json")).toMatchObject({ version: 2, place: MUNICH });
    // In a process of its own, where only the fixed rule has asked for holidays.
    const { stdout } = await spawnDaypart(["check", "--file", "typo.json", "--fix"], { cwd });
    expect(stdout).toContain("Fixed 1 problem. No problems.");
    expect(readFileSync(join(cwd, "typo.json"), "utf8")).toBe(file(HOLIDAY));
  });

  it("is the only reason for version 2", async () => {
    const linked = async (...args: string[]) => fromLink((await run("link", ...args)).stdout).document;
    expect(await linked("--file", "lobby.json")).toMatchObject({ version: 1, place: "lobby" });
    expect(await linked("--file", "lobby.json", "--region", "FR")).toMatchObject({
      version: 2,
      place: { region: "FR" },
      place_v1: "lobby",
    });
    expect((await json("export", "TRUE", "--format", "json")).version).toBe(1);
  });

  it("goes into a plain link", async () => {
    expect((await json("link", "--file", "holiday.json", "--plain", "--json")).link).toContain("&region=");
  });

  it("stops nothing in version 1, where check warns that it is not used", async () => {
    expect(await run("eval", "--file", "old.json")).toMatchObject({ code: 0, stderr: "" });
    expect(await json("check", "--file", "old.json", "--json")).toMatchObject({
      valid: true,
      diagnostics: [{ code: "place-not-used", severity: "warning" }],
    });
    expect((await run("eval", "--file", "old-holiday.json")).stderr).toContain("says version 1");
  });
});
