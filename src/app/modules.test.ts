import { afterEach, expect, it, vi } from "vitest";

/** These two are where a page and a worker start, and so are meant to do things. */
const modules = import.meta.glob([
  "./**/*.{ts,tsx}",
  "../{ui,week}/*.{ts,tsx}",
  "!**/*.test.ts",
  "!./main.tsx",
  "!./tasks/worker.ts",
]);

afterEach(() => void vi.useRealTimers());

// There is no page here, so a module that built an editor or a worker would throw.
it("importing a module of the page starts no timer and builds nothing", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "setInterval"] });
  expect(Object.keys(modules)).toContain("./state/clock.ts");
  for (const load of Object.values(modules)) await load();
  expect(vi.getTimerCount()).toBe(0);
});
