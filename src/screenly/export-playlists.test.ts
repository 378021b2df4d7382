import { expect, test } from "vitest";
import { refusalOf } from "../evaluate/testing/results.ts";
import { expectMeaning } from "../formats/testing/expect.ts";
import { check, exportPlaylists, importSchedule } from "../index.ts";
import type { RuleInput } from "../schedule/document.ts";

const exported = (...rules: RuleInput[]) => JSON.parse(exportPlaylists({ rules }).text);

test.each([
  [
    [
      { id: 17, title: "Logo", predicate: "TRUE", priority: false, is_enabled: true, assets: [{ id: "a", s: 1.5 }] },
      { id: "01H", title: "Größen", predicate: "$WEEKDAY = 3", priority: true, is_enabled: false, group: null },
    ],
  ],
  [[{ id: "a", title: "Alone", predicate: "TRUE", priority: true, is_enabled: true }]],
  [{ predicate: "$TIME < 3600000", playlist_id: "01J", items: [{ asset_id: "x", duration: 10 }] }],
  [{ predicate: "TRUE", playlist_id: 5, items: [], title: "Named" }],
])("%j comes back as it went in", (playlists) => {
  const { text, warnings } = exportPlaylists(importSchedule(JSON.stringify(playlists)).document);
  expect({ playlists: JSON.parse(text), warnings }).toEqual({ playlists, warnings: [] });
});

test("predicates are portable, with the document's data filled in", () => {
  const rules = [{ source: "$WEEKDAY IN {FRI..MON} AND $TIME >= opens" }];
  const [{ predicate }] = JSON.parse(exportPlaylists({ data: { opens: "09:30" }, rules }).text);
  expect(check(predicate, { dialect: "portable" })).toEqual([]);
  expectMeaning(predicate, "$WEEKDAY IN {FRI..MON} AND $TIME >= 09:30");
});

test("a rule that repeats by the calendar needs a range, and then says when it runs out", () => {
  const document = { rules: [{ name: "Rent", source: "day($DATE) = 1" }] };
  expect(refusalOf(() => exportPlaylists(document)).code).toBe("range-needed");
  const { text, warnings } = exportPlaylists(document, { from: "2027-01-01", to: "2027-02-15" });
  expectMeaning(JSON.parse(text)[0].predicate, "$DATE IN {2027-01-01, 2027-02-01}");
  expect(warnings).toEqual([expect.stringContaining("2027-02-15")]);
});

test("three levels of priority become two, with a warning", () => {
  const { text, warnings } = exportPlaylists({ rules: [1, 5, 3].map((priority) => ({ source: "", priority })) });
  expect(JSON.parse(text)).toMatchObject([{ priority: false }, { priority: true }, { priority: false }]);
  expect(warnings).toEqual([expect.stringMatching(/3 levels.*“Rule 3” will play together/)]);
});

test("playlists that share an id get a warning", () => {
  const rules = ["Old", "New"].map((name) => ({ name, source: "", extra: { id: 7 } }));
  expect(exportPlaylists({ rules }).warnings).toEqual([expect.stringContaining("same id as “New”")]);
});

test("a rule that is switched off does not take the priority from those that play", () => {
  expect(
    exported({ source: "" }, { source: "", priority: 1 }, { source: "", priority: 2, enabled: false }),
  ).toMatchObject([{ priority: false }, { priority: true }, { priority: true }]);
});

test("a broken rule is refused by name", () => {
  expect(refusalOf(() => exported({ name: "Lunch", source: "(" })).message).toMatch(/^Lunch: /);
});

test.each([
  ["$WEEKDAY = MONDY", "Did you mean MONDAY?"],
  ["$TIME >= 09:00 AND stock > 0", "The data has no stock."],
])("warns of the mistake that turns %s into FALSE", (source, cause) => {
  expect(exportPlaylists({ rules: [{ name: "Offer", source }] }).warnings).toEqual([expect.stringContaining(cause)]);
  expect(exportPlaylists({ rules: [{ source, enabled: false }] }).warnings).toEqual([]);
});
