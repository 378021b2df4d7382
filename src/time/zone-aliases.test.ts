import { expect, it } from "vitest";
import { fromLink, toLink } from "../index.ts";
import { findZone } from "./zone.ts";

const resolved = (timeZone) => new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;

it.each("ACT AET AGT ART AST BET BST CNT CST CTT EAT ECT IET IST JST MIT NET NST PLT PNT PRT pst SST VST".split(" "))(
  "stores %s under the name of the zone that V8 takes it for",
  (timeZone) => {
    const { document } = fromLink(toLink({ timeZone, rules: [] }));
    expect(document.timeZone).toContain("/");
    expect(resolved(document.timeZone)).toBe(resolved(timeZone));
    expect(findZone(timeZone).name).toBe(document.timeZone);
  },
);

it("keeps a name from the time zone database as it was written", () => {
  expect(fromLink("#rule=TRUE&tz=Asia/Kolkata").document.timeZone).toBe("Asia/Kolkata");
});
