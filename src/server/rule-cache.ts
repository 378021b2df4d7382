import type { Environment } from "../evaluate/environment.ts";
import { environmentKey, environmentOf } from "../evaluate/environment.ts";
import { compile, type Rule, type RuleOptions } from "../index.ts";

/** A compiled rule takes up to a few hundred bytes a character, so this is some tens of megabytes at worst. */
export const MAX_CACHED_CHARACTERS = 200_000;
/** One long rule may not push out all the others. */
export const MAX_CACHED_RULE_CHARACTERS = 20_000;

/** Compiled rules, the least recently used first. Not for drawing: a short rule can hold on to a huge timetable. */
export class RuleCache {
  readonly #rules = new Map<string, Rule>();
  #characters = 0;

  get(source: string, environment: Environment, dialect: RuleOptions["dialect"] = "full"): Rule {
    // A compiled rule is given its data and its zone with each question, so it serves them all and holds on to neither.
    const options = { ...environmentOf({ ...environment, data: undefined, timeZone: undefined }), dialect };
    if (source.length > MAX_CACHED_RULE_CHARACTERS) return compile(source, options);
    const key = `${dialect} ${environmentKey(options)} ${source}`;
    const rule = this.#rules.get(key) ?? compile(source, options);
    if (!this.#rules.delete(key)) this.#characters += key.length;
    this.#rules.set(key, rule);
    for (const oldest of this.#rules.keys()) {
      if (this.#characters <= MAX_CACHED_CHARACTERS) break;
      this.#rules.delete(oldest);
      this.#characters -= oldest.length;
    }
    return rule;
  }
}
