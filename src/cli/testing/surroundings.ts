import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";

/** Whether a variable would change what the command does. */
export function isSetting(name: string): boolean {
  return /^(DAYPART_.*|PORT|NO_COLOR|FORCE_COLOR|NODE_ENV|VITEST.*)$/.test(name);
}

/** A folder outside the checkout that lasts as long as the test file. Call it at the top of one. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "daypart-"));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
