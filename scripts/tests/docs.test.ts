// Runs every ```js and ```console block of the docs, and the examples in --help, against the build.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { EXAMPLES } from "../../src/cli/help.ts";
import { COMMAND, cleanEnv, type Served, serve } from "../../src/cli/testing/process.ts";
import { scratchFolder } from "../../src/cli/testing/surroundings.ts";
import { SECURITY_HEADERS } from "../../src/server/headers.ts";

const PAGES = ["README.md", ...readdirSync("docs", { recursive: true }).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md") && existsSync(page),
);

const home = scratchFolder({
  "playlists.json": '[{ "title": "Default", "predicate": "TRUE" }]',
  "hours.rule": "$TIME > 9am",
});
mkdirSync(join(home, "node_modules"));
symlinkSync(resolve("."), join(home, "node_modules/daypart"), "junction");
symlinkSync(resolve("node_modules/@codemirror"), join(home, "node_modules/@codemirror"), "junction");
symlinkSync(COMMAND, join(home, "daypart"));

let server: Served;
beforeAll(async () => {
  server = await serve();
});
afterAll(() => server.stop());

function blocksOf(page: string, language: string): { line: number; code: string }[] {
  const text = readFileSync(page, "utf8");
  return Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\\r?\\n(.*?)^\`\`\``, "gms")), (match) => ({
    line: text.slice(0, match.index).split("\n").length,
    code: match[1],
  }));
}

function run(command: string, args: string[], cwd = home): Promise<{ code: unknown; output: string }> {
  const env = { ...cleanEnv(), PATH: home + delimiter + process.env.PATH, no_proxy: "127.0.0.1" };
  return new Promise((done) => {
    execFile(command, args, { cwd, env }, (error, stdout, stderr) =>
      done({ code: error?.code ?? 0, output: stdout + stderr }),
    );
  });
}

/** Turns each `expression; // => value` into an assertion. */
function withAssertions(code: string): { script: string; count: number } {
  const { statements } = ts.createSourceFile("example.js", code, ts.ScriptTarget.Latest, true);
  // An editor needs a page, so of such an example only the imports are tried.
  const runnable = code.includes("new EditorView") ? statements.filter(ts.isImportDeclaration) : statements;
  let count = 0;
  const lines = runnable.map((statement) => {
    const shown = /^\s*\/\/ => (.*)/.exec(code.slice(statement.end))?.[1];
    if (!shown || !ts.isExpressionStatement(statement)) return statement.getText();
    count++;
    return `assertShown(${statement.expression.getText()}, ${shown}\n);`;
  });
  return { script: ['import { deepStrictEqual as assertShown } from "node:assert";', ...lines].join("\n"), count };
}

async function runScript(name: string, code: string): ReturnType<typeof run> {
  const { script, count } = withAssertions(code);
  expect(count, "results that were checked").toBe(code.split("// =>").length - 1);
  writeFileSync(join(home, name), script);
  return run(process.execPath, [name]);
}

describe.concurrent("JavaScript", () => {
  const blocks = PAGES.flatMap((page) => blocksOf(page, "js").map(({ line, code }) => [page, line, code] as const));

  it.each(blocks)("%s:%i", async (page, line, code) => {
    const { code: exitCode, output } = await runScript(`${page.replaceAll("/", "-")}-${line}.mjs`, code);
    expect(exitCode, output).toBe(0);
  });

  it("would notice a wrong result", async () => {
    expect((await runScript("wrong.mjs", "[1 + 1]; // => [3]")).output).toContain("AssertionError");
  });
});

describe.concurrent("shell and HTTP", () => {
  // A page is one sitting, in a folder of its own. The first `cat` of a file makes that file.
  it.each(PAGES.filter((page) => blocksOf(page, "console").length > 0))("%s", async (page) => {
    const folder = join(home, page.replaceAll("/", "-"));
    mkdirSync(folder);
    const steps = blocksOf(page, "console").flatMap(({ code }) => code.split(/^\$ /m).slice(1));
    for (const step of steps) {
      const [, command, shown] = /^((?:.*\\\n)*.*)\n([\s\S]*)$/.exec(step) ?? [];
      const file = /^cat (\S+)$/.exec(command)?.[1];
      if (file && !existsSync(join(folder, file))) writeFileSync(join(folder, file), shown);
      const local = command.replaceAll("http://127.0.0.1:8080", server.origin).replace(/^npx /, "");
      const { output } = await run("sh", ["-c", `{ ${local}\n} 2>&1`], folder);
      expect(output.trimEnd(), command).toBe(shown.trimEnd());
    }
  });

  const { serve: _, ...finite } = EXAMPLES;
  it.each(Object.values(finite).flat())("--help: %s", async (command) => {
    const { code, output } = await run("sh", ["-c", command]);
    expect(code, output).toBe(0);
  });
});

/** A page's headings as the anchors that GitHub gives them. */
function anchorsOf(page: string): string[] {
  const headings = readFileSync(page, "utf8").match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

it.each(PAGES)("%s links only to pages and headings that exist", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it("lists every page in the README", () => {
  const readme = readFileSync("README.md", "utf8");
  expect(PAGES.filter((page) => page !== "README.md" && !readme.includes(`(${page})`))).toEqual([]);
});

it("gives hosts the headers that the editor is tested under", () => {
  const page = readFileSync("docs/programs/hosting.md", "utf8");
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) expect(page).toContain(`${name}: ${value}\n`);
});
