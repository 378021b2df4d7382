import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import ICAL from "ical.js";
import {
  choose,
  downloaded,
  expectStored,
  fixture,
  MUSEUM,
  openDocument,
  pickFile,
  ruleTabs,
  selectRule,
  storedTexts,
} from "./fixtures/documents.ts";
import {
  button,
  drag,
  expect,
  expectMinutes,
  expectRule,
  openRule,
  openTab,
  ruleBox,
  sentence,
  test,
  visit,
} from "./page.ts";

test.use({ serviceWorkers: "block", viewport: { width: 1440, height: 900 } });

const PLAYLISTS = readFileSync(fixture("playlists.json"), "utf8");
const OPEN_AS_NEW = "Open as a new schedule";

async function exportAs(page: Page, format: string, range?: [from: string, until: string]) {
  await choose(page, "Export", format);
  const dialog = page.getByRole("dialog");
  if (range) {
    await dialog.getByLabel("From").fill(range[0]);
    await dialog.getByLabel("Until").fill(range[1]);
  }
  return downloaded(page, () => button(dialog, "Download").click());
}

test("a spreadsheet is imported, its gap is found and painted away, and the result is exported", async ({ page }) => {
  await visit(page);
  const dialog = await pickFile(page, "canteen.csv");
  await expect(dialog.getByRole("list", { name: "Preview" }).getByRole("listitem")).toHaveText([
    /^Row 6: “Someday”/,
    /^Porridge\s+Monday to Friday 06:00–11:00/,
    /^Soup\s+Monday to Friday 12:00–20:00, and Saturday and Sunday 06:00–20:00/,
    /^Closed\s+Every day 20:00–06:00/,
  ]);
  expect(await storedTexts(page)).toEqual([]);
  await button(dialog, OPEN_AS_NEW).click();
  await expect(ruleTabs(page)).toContainText(["Porridge", "Soup", "Closed"]);

  const report = await openTab(page, "Report");
  await button(report.getByRole("list", { name: "Gaps" }), /^Mon–Fri 11:00–12:00/).click();
  await expect(button(page, "All rules")).toHaveAttribute("aria-pressed", "true");
  await expectMinutes(page, "2026-03-25", 11, 0);
  await selectRule(page, "Soup");
  await drag(page, "2026-03-23 11:00", "2026-03-27 12:00");
  await expect(report).toContainText("something always shows");

  const { name, text } = await exportAs(page, "Screenly playlists");
  expect(name).toBe("canteen.playlists.json");
  const playlists: { title: string; predicate: string }[] = JSON.parse(text);
  expect(playlists.map(({ title }) => title)).toEqual(["Porridge", "Soup", "Closed"]);
  await openRule(page, playlists[1].predicate);
  await expect(sentence(page)).toHaveText("Monday to Friday 11:00–20:00, and Saturday and Sunday 06:00–20:00.");
});

test("dropped playlists go back out with their ids and unused fields", async ({ page }) => {
  await visit(page);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "misnamed.csv"));
    return transfer;
  }, PLAYLISTS);
  await ruleBox(page).dispatchEvent("drop", { dataTransfer });
  await expect(page.getByRole("dialog")).toContainText("3 rules from Screenly playlists");
  await button(page, OPEN_AS_NEW).click();
  await expect(ruleTabs(page).last()).toHaveAccessibleName(/Retired.*disabled/);

  const [mornings, fallback, retired] = JSON.parse(PLAYLISTS);
  const { predicate: _always, ...rest } = fallback;
  expect(JSON.parse((await exportAs(page, "Screenly playlists")).text)).toMatchObject([mornings, rest, retired]);

  await button(await pickFile(page, "playlists.json"), "Add to this schedule").click();
  await expect(ruleTabs(page)).toHaveCount(6);
  await button(page.getByRole("status"), "Undo").click();
  await expect(ruleTabs(page)).toHaveCount(3);
});

test("a paste is previewed, and changes nothing until it is accepted", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-write"]);
  await openRule(page, "$TIME < 08:00");
  const paste = async (text: string, target = ruleBox(page)): Promise<void> => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await target.press("ControlOrMeta+v");
  };
  const dialog = page.getByRole("dialog", { name: "Import" });
  await paste(PLAYLISTS);
  await expect(dialog).toContainText("3 rules from Screenly playlists");
  await button(dialog, "Close").click();
  await expectRule(page, "$TIME < 08:00");
  await expect(ruleTabs(page)).toHaveCount(1);

  await paste("$WEEKDAY = SUN", button(page, "Today"));
  await expect(dialog).toContainText("1 rule from plain text");
  await button(dialog, "Add to this schedule").click();
  await expect(ruleTabs(page)).toHaveCount(2);
  await expectRule(page, "$WEEKDAY = SUN");
});

test("an ambiguous date is asked about, never guessed", async ({ page }) => {
  await visit(page);
  const dialog = await pickFile(page, "ambiguous.csv");
  await expect(dialog).toContainText("3 April 2026 or 4 March 2026");
  await expect(button(dialog, OPEN_AS_NEW)).toBeDisabled();
  await button(dialog, "Month first").click();
  await expect(dialog).toContainText(/4 March.*4 May 2026/);
  await button(dialog, "Day first").click();
  await button(dialog, OPEN_AS_NEW).click();
  await expect(sentence(page)).toContainText("3–5 April 2026");
});

test("a calendar becomes exceptions to the current rule, in one step of undo", async ({ page }) => {
  const rule = "$TIME BETWEEN {08:00, 12:00} OR $TIME >= 20:00 OR $TIME < 02:00";
  await openRule(page, rule);
  await button(await pickFile(page, "closures.ics"), /^Add as exceptions/).click();
  await expect(page.getByText("A closed day takes its own night along.")).toBeVisible();
  await expectMinutes(page, "2026-03-25", 1, 60);
  await expectMinutes(page, "2026-03-26", 1, 0);
  await expectMinutes(page, "2026-03-25", 9, 0);
  await expectMinutes(page, "2026-03-24", 9, 60);
  await expectMinutes(page, "2026-03-26", 10, 30);
  await expectMinutes(page, "2026-03-28", 21, 0);
  await expectMinutes(page, "2026-03-29", 21, 60);
  await expectRule(page, /Founders' day/);
  await expect(await openTab(page, "Exceptions")).toContainText("25 March 2027");
  await button(page.getByRole("region", { name: "Heatmap" }), "Undo").click();
  await expectRule(page, rule);
});

test("a file that cannot be read is refused in words", async ({ page }) => {
  await visit(page);
  const dialog = await pickFile(page, { name: "next.json", text: '{ "version": 99, "rules": [] }' });
  await expect(dialog.getByRole("alert")).toContainText("newer Daypart");
  await expect(button(dialog, OPEN_AS_NEW)).toBeDisabled();
});

test("the Daypart file comes back whole in another browser", async ({ page, newVisitor }) => {
  const document = { ...MUSEUM, weekdayZero: "monday", data: { visitors: 12 } };
  await openDocument(page, document);
  const file = await downloaded(page, () => choose(page, "Export", "Daypart file"));
  expect(file.name).toBe("Museum foyer.daypart.json");
  expect(JSON.parse(file.text)).toMatchObject(document);

  const other = await newVisitor();
  await visit(other);
  await button(await pickFile(other, file), OPEN_AS_NEW).click();
  await expectStored(other, "Museum foyer");
  expect((await downloaded(other, () => choose(other, "Export", "Daypart file"))).text).toBe(file.text);
});

test("times go out as a safe spreadsheet and as a calendar, across a clock change", async ({ page }) => {
  await openDocument(page, { ...MUSEUM, rules: [{ ...MUSEUM.rules[0], name: "=1+1" }] });
  const range: [string, string] = ["2026-03-28", "2026-03-29"];
  const instants = [
    ["2026-03-28T08:00:00.000Z", "2026-03-28T17:00:00.000Z"],
    ["2026-03-29T07:00:00.000Z", "2026-03-29T16:00:00.000Z"],
  ];
  const rows = (await exportAs(page, "Spreadsheet", range)).text.trim().split("\r\n").slice(1);
  expect(rows.map((row) => row.split(",").slice(-2))).toEqual(instants);
  expect(rows[0]).toMatch(/^"?'=1\+1/);

  const calendar = new ICAL.Component(ICAL.parse((await exportAs(page, "Calendar", range)).text));
  const events = calendar.getAllSubcomponents("vevent").map((event) => new ICAL.Event(event));
  expect(events.map((event) => [event.startDate, event.endDate].map((at) => at.toJSDate().toISOString()))).toEqual(
    instants,
  );
});

test("an export warns of three levels of priority, and refuses a backward range", async ({ page }) => {
  await openDocument(page);
  await choose(page, "Export", "Screenly playlists");
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("alert")).toContainText(/priorit/);
  await expect(button(dialog, "Download")).toBeEnabled();
  await dialog.getByLabel("Until").fill("2020-01-01");
  await expect(dialog.getByRole("alert")).toContainText("in that order");
  await expect(button(dialog, "Download")).toBeDisabled();
});

test("the picture shows each rule's hours in its colour", async ({ page }) => {
  const rules = [
    { name: "Short", source: "$TIME < 06:00", color: "#ff0000" },
    { name: "Long", source: "$TIME >= 06:00", color: "#0000ff" },
  ];
  await openDocument(page, { name: "Flag", rules });
  await button(page, "All rules").click();
  const { name, bytes } = await downloaded(page, () => choose(page, "Export", "Picture of the week"));
  expect(name).toBe("Flag 2026-03-23.png");
  const ratio = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
    const pen = new OffscreenCanvas(image.width, image.height).getContext("2d") as OffscreenCanvasRenderingContext2D;
    pen.drawImage(image, 0, 0);
    const pixels = new Uint32Array(pen.getImageData(0, 0, image.width, image.height).data.buffer);
    const count = (abgr: number): number => pixels.reduce((sum, pixel) => sum + Number(pixel === abgr), 0);
    return count(0xffff0000) / count(0xff0000ff);
  }, bytes.toString("base64"));
  expect(ratio).toBeCloseTo(3, 0);
});

test("the printed page is one sheet with the schedule and no controls", async ({ page }) => {
  await openDocument(page);
  await expect(page.getByRole("region", { name: "Year" })).toBeVisible();
  await page.emulateMedia({ media: "print" });
  await expect(page.getByText(/^Museum foyer.*Europe\/Berlin/)).toBeVisible();
  await expect(sentence(page)).toBeVisible();
  await expect(page.getByRole("grid", { name: "Week" })).toBeVisible();
  for (const name of ["Share link", "Format", "Today", "All rules"]) await expect(button(page, name)).toBeHidden();
  expect((await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);

  await page.emulateMedia({ media: "screen" });
  await page.evaluate(() => addEventListener("beforeprint", () => console.log("printing")));
  await Promise.all([
    page.waitForEvent("console", (message) => message.text() === "printing"),
    choose(page, "Export", "Print"),
  ]);
});
