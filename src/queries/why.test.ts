import { expect, it } from "vitest";
import { environmentOf } from "../evaluate/environment.ts";
import { why } from "./why.ts";

const explained = (source, data) =>
  why({ source, environment: environmentOf({ data }) }, { atMs: Date.UTC(2026, 11, 21, 10), hour12: false });

it("leaves comments out of a clause, and keeps two slashes in a string", () => {
  const { rows } = explained("(site = 'https://x' // or elsewhere\nAND open) OR $TIME IN {9am, // early\n10am}", {});
  expect(rows.map(({ text }) => text)).toEqual([
    "site = 'https://x' AND …",
    "site = 'https://x'",
    "open",
    "$TIME IN {9am, 10am}",
  ]);
});

it("names the clause about the hours as what turned a rule on", () => {
  const { rows } = explained("$TIME >= 09:00 AND label = '$TIME' AND $WEEKDAY = MON", { label: "$TIME" });
  expect(rows.find(({ isDeciding }) => isDeciding)).toMatchObject({ text: "$TIME >= 09:00", met: "it is 10:00" });
});
