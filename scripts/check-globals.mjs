// Imports do not show a use of `document` or `process`, so this asks TypeScript where each name in the core is from.
import { relative } from "node:path";
import ts from "typescript";

/** Declared by the DOM and by Node, but present wherever JavaScript runs. */
const EVERYWHERE = new Set(["TextDecoder", "TextEncoder", "atob", "btoa", "structuredClone"]);
const HOST_TYPES = /\/lib\.dom\.|\/@types\/node\//;
const ADAPTERS = ["src/app", "src/editor", "src/ui", "src/week", "src/server", "src/cli"];

const files = ts.sys.readDirectory(".", [".ts"], [...ADAPTERS, "**/*.test.ts", "**/testing"], ["src", "grammar"]);
const program = ts.createProgram(files, {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  types: ["node"],
});
const checker = program.getTypeChecker();

function isFromHost(node) {
  if (!ts.isIdentifier(node) || EVERYWHERE.has(node.text)) return false;
  const isMember = node.parent.name === node && !ts.isShorthandPropertyAssignment(node.parent);
  if (isMember && node.parent.expression?.getText() !== "globalThis") return false;
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
  const declarations = checker.resolveName(node.text, node, meaning, false)?.declarations ?? [];
  return declarations.length > 0 && declarations.every((found) => HOST_TYPES.test(found.getSourceFile().fileName));
}

function visit(node) {
  if (isFromHost(node) && node.parent.propertyName !== node) {
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    console.error(`${relative(".", file.fileName)}:${line + 1}: the core may not use ${node.text}`);
    process.exitCode = 1;
  }
  ts.forEachChild(node, visit);
}

for (const file of files) visit(program.getSourceFile(file));
