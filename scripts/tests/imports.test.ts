import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";

/** A small project that breaks each rule once, beside uses that are allowed. */
const FILES = {
  "grammar/index.ts": "export const parser = 1;",
  "src/rule/rule.ts": 'import "../../grammar/index.ts"; export type Rule = 1;',
  "src/time/upward.ts": 'import type { Rule } from "../rule/rule.ts"; export type Again = Rule;',
  "src/server/api.ts": 'import "node:http"; import "../rule/rule.ts"; process.exit();',
  "src/app/state/view.ts": 'import "../../week/grid.ts"; export const view = 1;',
  "src/week/grid.ts": 'import "react"; import "../rule/rule.ts";',
  "src/week/tied.ts": 'import "../app/state/view.ts";',
  "src/app/header/menu.ts": 'import "../state/view.ts";',
  "src/app/panels/sideways.ts": 'import "../header/menu.ts";',
  "src/app/state/upward.ts": 'import "../header/menu.ts";',
  "src/app/stray/file.ts": 'import "../state/view.ts";',
  "src/app/header/page.ts": 'import "../../server/api.ts"; import "react";',
  "src/editor/view.ts": 'import "react";',
  "src/lint/hen.ts": 'import "./egg.ts";',
  "src/lint/egg.ts": 'import "./hen.ts";',
  "src/formats/disk.ts": 'import "node:fs";',
  "src/formats/view.ts": 'import "react";',
  "src/formats/host.ts": "export const a = document.title;\nexport const b = globalThis.process;",
  "src/formats/local.ts": "export const name = (window: { location: 1 }) => [window.location, new TextDecoder()];",
  "src/stray/file.ts": 'import "../rule/rule.ts";',
  "src/time/zone.test.ts": 'import "node:fs"; import "../rule/rule.ts"; process.exit();',
  "src/time/testing/help.ts": 'import "node:fs"; import "../../rule/rule.ts"; process.exit();',
};

const project = mkdtempSync(join(tmpdir(), "daypart-imports-"));
const run = (...args: string[]) => spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });

beforeAll(() => {
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), text);
  }
  symlinkSync(resolve("node_modules"), join(project, "node_modules"), "junction");
});
afterAll(() => rmSync(project, { recursive: true }));

it("fails on each import that goes the wrong way, and on no other", () => {
  const cruiser = resolve("node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  const { status, stdout } = run(cruiser, "--config", resolve(".dependency-cruiser.cjs"), "src", "grammar");
  expect(status).not.toBe(0);
  expect(stdout.match(/(?<=error )\S+: \S+/g)?.sort()).toEqual([
    "core-stands-alone: src/formats/view.ts",
    "direction: src/app/header/page.ts",
    "direction: src/app/panels/sideways.ts",
    "direction: src/app/state/upward.ts",
    "direction: src/time/upward.ts",
    "direction: src/week/tied.ts",
    "editor-without-react: src/editor/view.ts",
    "no-cycles: src/lint/egg.ts",
    "no-node: src/formats/disk.ts",
    "unlisted-folder: src/app/stray/file.ts",
    "unlisted-folder: src/stray/file.ts",
  ]);
});

it("fails on a global of the DOM or of Node in the core, and on no other name", () => {
  const { status, stderr } = run(resolve("scripts/check-globals.mjs"));
  expect(status).toBe(1);
  expect(stderr.replaceAll("\\", "/").trim().split("\n")).toEqual([
    "src/formats/host.ts:1: the core may not use document",
    "src/formats/host.ts:2: the core may not use process",
  ]);
});
