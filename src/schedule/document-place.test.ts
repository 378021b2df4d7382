import { describe, expect, it } from "vitest";
import { toPlainLink } from "../formats/links/plain-link.ts";
import { compileSchedule, exportDocument, fromLink, importSchedule, toLink } from "../index.ts";
import { readDocument } from "./document.ts";
import { placeOf, withPlace } from "./document-place.ts";
import { placeWithAdded } from "./merge.ts";

const place = { name: "Quito", region: "EC", latitude: -0.2, longitude: -78.5 };
const rules = [{ source: "$DAYLIGHT" }];
const written = (document) => JSON.parse(exportDocument(document));

it("writes version 2 for a document with a place, and version 1 for any other", () => {
  expect(written({ place, rules })).toMatchObject({ version: 2, place });
  expect(fromLink(toLink({ place, rules })).document).toMatchObject({ version: 2, place });
  expect(written({ rules }).version).toBe(1);
  expect(written({ version: 2, place: {}, rules })).toEqual(written({ rules }));
});

describe("a field named place that is someone else's", () => {
  it.each(["lobby", { floor: 2 }, { region: "North" }, null])("%j is kept and not used", (other) => {
    for (const document of [
      { place: other, rules },
      { version: 1, place: other, rules },
    ]) {
      expect(written(document)).toMatchObject({ version: 1, place: other });
      expect(compileSchedule(document).report().broken[0].diagnostics[0].code).toBe("place-needed");
    }
  });

  it("gets a warning where it is well shaped, and is passed over only for its version", () => {
    const { document, problems } = importSchedule(JSON.stringify({ version: 1, place, rules: [{ source: "TRUE" }] }));
    expect(document).toMatchObject({ version: 1, place });
    expect(problems.map(({ code }) => code)).toEqual(["place-not-used"]);
    expect(compileSchedule({ version: 1, place, rules }).report().broken[0].message).toContain("says version 1");
  });

  it("moves to a free name when a place is set, as do the others that version 2 reserves", () => {
    const old = readDocument({
      version: 1,
      place: "lobby",
      place_v1: 1,
      sites: 3,
      rules: [{ source: "TRUE", within: "x" }],
    });
    const document = written(withPlace(old, place));
    expect(document).toMatchObject({
      version: 2,
      place,
      place_v1: 1,
      place_v1_v1: "lobby",
      sites_v1: 3,
      rules: [{ within_v1: "x" }],
    });
    expect(written(withPlace(document, {}))).toMatchObject({ version: 1, place_v1_v1: "lobby" });
  });
});

it.each([
  [{ place: "lobby" }, "invalid-document"],
  [{ place: { latitude: 5 } }, "invalid-document"],
  [{ place, sites: [] }, "newer-version"],
])("refuses version 2 with %j", (fields, code) => {
  expect(() => readDocument({ version: 2, ...fields, rules })).toThrow(expect.objectContaining({ code }));
});

it("opens a document whose region is unknown, and says so", () => {
  const { document, problems } = importSchedule(JSON.stringify({ version: 2, place: { region: "DE-XY" }, rules: [] }));
  expect(document.place).toEqual({ region: "DE-XY" });
  expect(problems).toMatchObject([{ code: "unknown-region" }]);
});

it("gives a file that has no place the one that is asked for", () => {
  expect(importSchedule("name,rule\nDay,$DAYLIGHT", { place })).toMatchObject({ document: { place }, problems: [] });
});

it("carries the region and the coordinates in a plain link", () => {
  const { name: _name, ...nameless } = place;
  expect(fromLink(toPlainLink(readDocument({ place, rules })))).toMatchObject({
    document: { place: nameless },
    problems: [],
  });
  expect(fromLink("#rule=TRUE&coordinates=48").problems).toEqual([expect.stringContaining("coordinates")]);
});

it("says what becomes of the place of rules that are added to a schedule", () => {
  const [added, nowhere, elsewhere] = [place, undefined, { latitude: 1, longitude: 1 }].map((each) =>
    readDocument({ place: each, rules }),
  );
  expect(placeWithAdded(nowhere, added)).toEqual({ place, caution: expect.stringContaining("took their place") });
  expect(placeWithAdded(elsewhere, added)).toEqual({
    place: placeOf(elsewhere),
    caution: expect.stringContaining("another place"),
  });
  expect(placeWithAdded(added, added)).toEqual({ place });
});
