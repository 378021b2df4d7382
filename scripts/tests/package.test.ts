// Installs the package outside the checkout, in both ways that a user can, and uses each part of it.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build, type Rolldown } from "vite";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import manifest from "../../package.json";
import { cleanEnv, serve } from "../../src/cli/testing/process.ts";
import { scratchFolder } from "../../src/cli/testing/surroundings.ts";

const home = scratchFolder();
const USE_LIBRARY = `import { compile } from "daypart";
console.log(compile("$TIME = 09:00").test({ at: 0, timeZone: "Asia/Tokyo" }));`;

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  // Under a Git hook, GIT_DIR would point the commands below at the real repository.
  const env = Object.fromEntries(
    Object.entries(cleanEnv()).filter(([name]) => !/^GIT_(DIR|INDEX_FILE|WORK_TREE)$/.test(name)),
  );
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });
  return stdout.trim();
}

const install = (cwd: string, ...specs: string[]) =>
  run(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...specs);

async function packed(): Promise<string> {
  await run(".", "npm", "pack", "--ignore-scripts", "--pack-destination", home);
  return join(home, `${manifest.name}-${manifest.version}.tgz`);
}

/** A repository of the working tree, so that changes are tested before they are committed. */
async function repository(): Promise<string> {
  const folder = join(home, "repository");
  const made = ["node_modules", "dist", "test-results", ".git"];
  cpSync(".", folder, { recursive: true, filter: (path) => !made.includes(basename(path)) });
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "--quiet", "-m", "Test"]])
    await run(folder, "git", ...args);
  return `git+${pathToFileURL(folder)}`;
}

const sources = { pack: packed, git: repository };

beforeAll(async () => {
  await Promise.all(
    Object.entries(sources).map(async ([name, source]) => {
      const project = join(home, name);
      mkdirSync(project);
      writeFileSync(join(project, "package.json"), '{ "type": "module" }');
      writeFileSync(join(project, "library.js"), USE_LIBRARY);
      await install(project, await source());
    }),
  );
});

describe.each(Object.keys(sources))("installed from %s", (name) => {
  const project = join(home, name);

  it("brings no React, CodeMirror or sources", () => {
    expect(readdirSync(join(project, "node_modules")).filter((found) => /react|codemirror|vite/.test(found))).toEqual(
      [],
    );
    expect(existsSync(join(project, "node_modules/daypart/src"))).toBe(false);
  });

  it("runs the library and the command", async () => {
    expect(await run(project, process.execPath, "library.js")).toBe("true");
    expect(await run(project, "node_modules/.bin/daypart", "export", "$TIME > 9am")).toBe("$TIME > 32400000");
  });

  it("serves the editor and the API", async () => {
    const { origin, stop } = await serve([], { cwd: project, command: "node_modules/.bin/daypart" });
    onTestFinished(async () => void (await stop()));
    const page = await (await fetch(origin)).text();
    const assets = page.match(/assets\/[^"]+/g) ?? [];
    expect(assets.join()).toContain(".js");
    for (const asset of assets) expect((await fetch(`${origin}/${asset}`, { method: "HEAD" })).status, asset).toBe(200);
    // The longer body needs a worker thread.
    for (const length of [0, 1_000_000]) {
      const body = '{"predicate":"TRUE"}'.padEnd(length);
      const answer = await fetch(`${origin}/api/v3/predicate-validation`, { method: "POST", body });
      expect(await answer.json()).toEqual({ valid: true, diagnostics: [] });
    }
  });
});

describe("in a project", () => {
  const project = join(home, "pack");

  it("bundles for a browser without React, CodeMirror or server code", async () => {
    const { output } = (await build({
      root: project,
      configFile: false,
      logLevel: "silent",
      build: {
        modulePreload: false,
        rolldownOptions: { input: join(project, "library.js"), output: { entryFileNames: "bundle.js" } },
      },
    })) as Rolldown.RolldownOutput;
    const modules = output[0].moduleIds.map((id) => id.replace(home, ""));
    expect(modules.join()).toContain("daypart/dist/lib");
    expect(modules.filter((id) => /react|codemirror|hono|commander|dist\/cli|browser-external/.test(id))).toEqual([]);
    expect(await run(project, process.execPath, "dist/bundle.js")).toBe("true");
  });

  it("has types, and a language that works with the project's own CodeMirror", async () => {
    await install(project, ...Object.entries(manifest.peerDependencies).map(([name, range]) => `${name}@${range}`));
    writeFileSync(
      join(project, "editor.ts"),
      `import { syntaxTree } from "@codemirror/language";
       import { EditorState } from "@codemirror/state";
       import { check, type Diagnostic } from "daypart";
       import { daypart, ruleLanguage } from "daypart/codemirror";
       // @ts-expect-error: the types are not \`any\`
       const problems: Diagnostic[] = check("TRUE", { dialect: "device" });
       const state = EditorState.create({ doc: "$TIME > 9am", extensions: daypart({ weekdayZero: "monday" }) });
       console.log(syntaxTree(state).resolve(1).name, ruleLanguage.isActiveAt(state, 1));`,
    );
    const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--skipDefaultLibCheck"];
    await run(project, process.execPath, resolve("node_modules/typescript/bin/tsc"), ...options, "editor.ts");
    expect(await run(project, process.execPath, "editor.js")).toBe("Variable true");
  });
});
