import { deflateSync, inflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { refusalOf } from "../../evaluate/testing/results.ts";
import { fromLink, toLink } from "../../index.ts";
import { readDocument } from "../../schedule/document.ts";
import { MIB } from "../testing/expect.ts";
import { toPlainLink } from "./plain-link.ts";

const sourceIn = (link: string): string => fromLink(link).document.rules[0].source;
const compactLink = (json: string): string => `#d=1.${deflateSync(json).toString("base64url")}`;

const AWKWARD_RULES = [
  "$TIME + 1h < 17:00",
  "a+b>3",
  "$TIME % 15m < 5m",
  "$TIME%30m<5m",
  "$TIME%15m<5m",
  "count%30=0",
  "$DATE%2d=0",
  "$DATE%7d=0",
  "name LIKE '100%'",
  "a && b=1",
  "a&&tz=1",
  "$DATE = #2027-05-01#",
  "city='Zürich'",
  "sum='1+1'",
  "code='%C0%80 %ED%A0%80 %F4%90%80%80 %E9'",
];

describe("a plain link", () => {
  test.each(AWKWARD_RULES)("holds %s as typed", (source) => {
    expect(fromLink(`https://example.org/?x=1#rule=${source}&tz=Etc/GMT+5`)).toMatchObject({
      document: { timeZone: "Etc/GMT+5", rules: [{ source }] },
      problems: [],
    });
  });

  test.each(AWKWARD_RULES.filter((source) => !source.includes("%7d")))("holds %s as a browser escapes it", (source) => {
    expect(sourceIn(new URL(`https://example.org/#rule=${source}`).href)).toBe(source);
  });

  const encoded = [...AWKWARD_RULES, 'name="a b"', "a AND b", "// note\nx = '\u0001 %41 &week=1'", "(((", ""];
  test.each(encoded)("holds %j as programs encode it", (source) => {
    const links = [
      `#${new URLSearchParams({ rule: source, tz: "Etc/GMT+5" })}`,
      `#rule=${encodeURIComponent(source)}&tz=${encodeURIComponent("Etc/GMT+5")}`,
      toPlainLink(readDocument({ timeZone: "Etc/GMT+5", rules: [{ source }] })),
    ];
    for (const link of links)
      expect(fromLink(link).document, link).toMatchObject({ timeZone: "Etc/GMT+5", rules: [{ source }] });
  });

  test("takes its parts in any order, also as HTML writes them", () => {
    expect(fromLink("#zero=Monday&amp;week=2027-01-06&amp;rule=TRUE&")).toMatchObject({
      document: { weekdayZero: "monday", rules: [{ source: "TRUE" }] },
      week: "2027-01-06",
      problems: [],
    });
  });

  test.each([
    ["tz=Moon/Base", "Moon/Base"],
    ["week=2027-02-30", "2027-02-30"],
    ["utm_source=mail", "utm_source"],
    ["rule=FALSE", "once each"],
  ])("opens despite %s, and says so", (part, word) => {
    expect(fromLink(`#rule=TRUE&${part}`, { timeZone: "Asia/Tokyo" })).toMatchObject({
      document: { timeZone: "Asia/Tokyo", rules: [{ source: "TRUE" }] },
      week: undefined,
      problems: [expect.stringContaining(word)],
    });
  });

  test.each(["", "#", "#tz=UTC", "#rule=TRUE&zero=friday"])("%j is refused", (link) => {
    expect(refusalOf(() => fromLink(link)).code).toBe("damaged-link");
  });
});

describe("a compact link", () => {
  const document = readDocument({
    name: "Foyer 🎭",
    timeZone: "Etc/GMT+5",
    weekdayZero: "monday",
    data: { lone: "\ud800" },
    rules: AWKWARD_RULES.map((source, priority) => ({ source, priority, extra: { n: priority } })),
  });
  const view = { week: "2027-03-22", shown: "rule-2" };
  const link = toLink(document, view);

  test("carries the document and the view", () => {
    expect(link).toMatch(/^#d=1\.[\w-]+$/);
    expect(fromLink(link)).toEqual({ document, ...view, problems: [] });
  });

  test("is plain zlib, both ways", () => {
    expect(JSON.parse(inflateSync(Buffer.from(link.slice(5), "base64url")).toString())).toEqual({
      ...document,
      ...view,
    });
    expect(fromLink(compactLink(JSON.stringify(document))).document).toEqual(document);
  });

  test("survives the end of a sentence and a wrapped line", () => {
    expect(fromLink(`${link.slice(0, 70)}\r\n${link.slice(70)}).`).document).toEqual(document);
  });

  test("is refused wherever it is cut", () => {
    for (let length = 0; length < link.length; length++)
      expect(refusalOf(() => fromLink(link.slice(0, length))).code).toBe("damaged-link");
  });

  test("is never misread when one letter changes", () => {
    for (let at = 5; at < link.length; at++) {
      const changed = link.slice(0, at) + (link[at] === "A" ? "Q" : "A") + link.slice(at + 1);
      let result: unknown = document;
      try {
        result = fromLink(changed).document;
      } catch (error) {
        expect(error).toMatchObject({ code: "damaged-link" });
      }
      expect(result).toEqual(document);
    }
  });

  test("unpacks to 10 MiB and no more", () => {
    expect(fromLink(compactLink('{"rules":[]}'.padEnd(10 * MIB))).document.rules).toEqual([]);
    expect(refusalOf(() => fromLink(compactLink('{"rules":[]}'.padEnd(10 * MIB + 1)))).code).toBe("too-large");
    expect(refusalOf(() => toLink({ rules: [], data: " ".repeat(10 * MIB) })).code).toBe("too-large");
  });

  test("from a newer Daypart says so", () => {
    expect(refusalOf(() => fromLink("#d=2.abc")).code).toBe("newer-version");
    expect(refusalOf(() => fromLink(compactLink('{"version":3}'))).code).toBe("newer-version");
  });

  test("with an object for a zone is reported like any unknown zone", () => {
    expect(fromLink(compactLink('{"rules":[],"timeZone":{"toString":1}}')).problems).toHaveLength(1);
  });
});
