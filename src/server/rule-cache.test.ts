import { expect, it } from "vitest";
import { environmentOf } from "../evaluate/environment.ts";
import { MAX_CACHED_CHARACTERS, MAX_CACHED_RULE_CHARACTERS, RuleCache } from "./rule-cache.ts";

const environment = environmentOf();

it("keeps one rule for any data and zone, and another for another numbering of weekdays", () => {
  const cache = new RuleCache();
  const rule = cache.get("$WEEKDAY = 0", environment);
  expect(cache.get("$WEEKDAY = 0", environmentOf({ data: { stock: 1 }, timeZone: "Asia/Tokyo" }))).toBe(rule);
  expect(cache.get("$WEEKDAY = 0", environmentOf({ weekdayZero: "monday" })).weekdayZero).toBe("monday");
});

it("forgets the least recently used rule when it is full", () => {
  const cache = new RuleCache();
  const [busy, idle] = [cache.get("TRUE", environment), cache.get("FALSE", environment)];
  for (let count = 0; count < MAX_CACHED_CHARACTERS / 1000; count++) {
    cache.get(`$TIME > ${count}`.padEnd(1000), environment);
    expect(cache.get("TRUE", environment)).toBe(busy);
  }
  expect(cache.get("FALSE", environment)).not.toBe(idle);
});

it("does not keep a long rule", () => {
  const cache = new RuleCache();
  const [fitting, long] = [0, 1].map((excess) => "TRUE".padEnd(MAX_CACHED_RULE_CHARACTERS + excess));
  expect(cache.get(fitting, environment)).toBe(cache.get(fitting, environment));
  expect(cache.get(long, environment)).not.toBe(cache.get(long, environment));
});
