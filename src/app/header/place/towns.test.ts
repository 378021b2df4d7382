import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { REGIONS, regionName } from "../../../place/regions.ts";
import { findZone } from "../../../time/zone.ts";
import { searchWords } from "./search-words.ts";
import { searchTowns } from "./town-search.ts";
import { readTowns, shareArrived } from "./towns.ts";

const text = readFileSync(new URL("towns.txt", import.meta.url), "utf8");
const towns = await readTowns(text);
const areas = [...new Set(towns.map(({ area }) => area))];
const first = (query: string) => searchTowns(towns, query)[0];
const pairs = (list: string): string[][] => list.split(/;\s+/).map((pair) => pair.split("="));

describe("the search", () => {
  test.each([
    ["munich", "Munich, Bavaria, Germany"],
    ["München", "München, Bavaria, Germany"],
    ["munchen", "München, Bavaria, Germany"],
    ["MUENCHEN", "München, Bavaria, Germany"],
    ["cologne", "Cologne, North Rhine-Westphalia, Germany"],
    ["giessen", "Gießen, Hesse, Germany"],
    ["tromso", "Tromsø, Norway"],
    ["москва", "Москва, Moscow, Russia"],
    ["東京", "東京, Tokyo, Japan"],
    ["strasb", "Strasbourg, Bas-Rhin, France"],
    ["stoke on trent", "Stoke-on-Trent, England, United Kingdom"],
    ["saint louis, mo", "St. Louis, Missouri, United States"],
    ["st etienne", "Saint-Étienne, Auvergne-Rhône-Alpes, France"],
    ["new york", "New York, New York, United States"],
    ["york", "York, England, United Kingdom"],
    ["Springfield, Illinois", "Springfield, Illinois, United States"],
    ["springfield il", "Springfield, Illinois, United States"],
    ["Portland, ME, USA", "Portland, Maine, United States"],
    ["London, CA", "London, Ontario, Canada"],
    ["london uk", "London, England, United Kingdom"],
    ["Paris,", "Paris, Île-de-France, France"],
  ])("%s finds %s", (query, expected) => {
    const { name, town } = first(query);
    const [wantedName, ...wantedArea] = expected.split(", ");
    expect(name).toBe(wantedName);
    expect(town.area.name.endsWith(wantedArea.join(", ")), town.area.name).toBe(true);
  });

  test.each(["", " ", "m", "+2", "UTC+2", "gmt", ", France", "qqq", "Munich, France", "(.*"])(
    "“%s” finds none",
    (query) => expect(searchTowns(towns, query)).toEqual([]),
  );

  test("a whole name comes before a larger town that only starts with it", () => {
    const found = searchTowns(towns, "bern");
    expect(found[0]).toMatchObject({ name: "Bern", isExact: true });
    expect(found.at(-1)?.isExact).toBe(false);
  });
});

describe("the list", () => {
  test.each(
    pairs(`Munich=DE-BY; London=GB-ENG; Edinburgh=GB-SCT; Cardiff=GB-WLS; Belfast=GB-NIR; New York=US-NY; Strasbourg=FR-67;
      Colmar=FR-68; Metz=FR-57; Nancy=FR; Sydney=AU-NSW; Madrid=ES-MD; Las Palmas de Gran Canaria=ES-CN; Zurich=CH-ZH;
      Vienna=AT-9; Toronto=CA-ON; Eupen=BE-DE; Liège=BE-WAL; Bolzano=IT-32; Trento=IT; Fort-de-France=MQ; Mamoudzou=YT;
      Saint-Denis, Réunion=RE; San Juan, Puerto Rico=PR; Mariehamn=AX; St Anne=GB-ALD; Diu=IN-DD; Silvassa=IN-DN;
      Ranchi=IN; Praia=CV-S; Mindelo=CV; Barnaul=RU; Gorno-Altaysk=RU-AL; Ipoh=MY-08; Split=HR-17; Cusco=PE-CUS`),
  )("%s has the holidays of %s", (query, region) => expect(first(query).town.area.region).toBe(region));

  test.each(
    pairs(`El Paso=America/Denver; Ciudad Juárez=America/Ciudad_Juarez; Gary, Indiana=America/Chicago; Tui=Europe/Madrid;
      Chaves, Portugal=Europe/Lisbon; Tornio=Europe/Helsinki; Narva=Europe/Tallinn; Broken Hill=Australia/Broken_Hill;
      Uzhhorod=Europe/Kyiv; Kolkata=Asia/Kolkata; Arrecife=Atlantic/Canary; Ponta Delgada=Atlantic/Azores`),
  )("%s is in %s", (query, zone) => expect(first(query).town.area.zone).toBe(zone));

  test("a town has no region where its country's holidays are not known", () => {
    expect(first("Kathmandu").town.area.region).toBeUndefined();
  });

  test("every zone, region and coordinate can be used", () => {
    // Added to the time zone database in 2025, after the oldest Node that is supported.
    expect(areas.filter(({ zone }) => zone !== "America/Coyhaique" && !findZone(zone))).toEqual([]);
    expect(areas.filter(({ region }) => region && !REGIONS.has(region))).toEqual([]);
    expect(towns.filter((town) => !(Math.abs(town.latitude) <= 90 && Math.abs(town.longitude) <= 180))).toEqual([]);
  });

  test("every state has a town, but for those that are listed here", () => {
    const used = new Set(areas.map(({ region }) => region));
    const unused = [...REGIONS.keys()].filter((code) => code.split("-").length === 2 && !used.has(code));
    // Islands with no town, second codes for one place, and Crimea, which ISO 3166 and GeoNames have in Ukraine.
    expect(unused.filter((code) => !/^(CK-|IC-|FR-[A-Z]|RU-CR|RU-SEV)/.test(code))).toEqual([]);
  });

  test("every state is called the same in GeoNames and in the holiday data", () => {
    // Parts of a state or groups of them, and Rheinland-Pfalz, Melaka and Tyva.
    const calledOtherwise = "BE-DE CV-S DE-RP FR-57 FR-67 FR-68 IT-32 MY-04 RU-TY";
    const stems = (name: string): string[] =>
      searchWords(name.replace(/republic|oblast|department|region|province|canton/gi, ""))
        .split(" ")
        .filter((word) => word.length > 2)
        .map((word) => word.slice(0, 4));
    const unlike = text
      .split("\n\n")[0]
      .split("\n")
      .map((line) => line.split("\t"))
      .filter(([, , region]) => region?.includes("-"))
      .filter(([, state, region]) => !stems(state).some((stem) => stems(regionName(region)).includes(stem)))
      .map(([, , region]) => region);
    expect([...new Set(unlike)].sort().join(" ")).toBe(calledOtherwise);
  });

  test("a list that was cut short, or a page that came instead, is refused", async () => {
    const half = text.slice(0, text.length / 2);
    expect(shareArrived(half)).toBeCloseTo(0.5, 0);
    for (const other of [half, "", "<!doctype html>\n"]) await expect(readTowns(other)).rejects.toThrow("not whole");
  });
});
