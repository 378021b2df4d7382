import { expect, it } from "vitest";
import { MAX_CACHED_CHARACTERS, MAX_CACHED_RULE_CHARACTERS, RuleCache } from "./rule-cache.ts";

it("forgets the least recently used rule when it is full", () => {
  const cache = new RuleCache();
  const [busy, idle] = [cache.get("TRUE", {}), cache.get("FALSE", {})];
  for (let count = 0; count < MAX_CACHED_CHARACTERS / 1000; count++) {
    cache.get(`$TIME > ${count}`.padEnd(1000), {});
    expect(cache.get("TRUE", {})).toBe(busy);
  }
  expect(cache.get("FALSE", {})).not.toBe(idle);
});

it("does not keep a long rule", () => {
  const cache = new RuleCache();
  const [fitting, long] = [0, 1].map((excess) => "TRUE".padEnd(MAX_CACHED_RULE_CHARACTERS + excess));
  expect(cache.get(fitting, {})).toBe(cache.get(fitting, {}));
  expect(cache.get(long, {})).not.toBe(cache.get(long, {}));
});
