import {
  choose,
  edit,
  expectStored,
  openDocument,
  openSecondTab,
  ruleTabs,
  selectRule,
  storedTexts,
} from "./fixtures/documents.ts";
import { button, expect, expectRule, ruleBox, setRule, test, toast, visit } from "./page.ts";

test.use({ serviceWorkers: "block" });

const [EARLY, LATE] = ["$TIME < 05:00", "$TIME >= 21:00"];

test("undoing a deletion keeps another tab's edits", async ({ page }) => {
  await openDocument(page);
  await edit(page, EARLY);
  const second = await openSecondTab(page);
  await choose(page, "Museum foyer", "Delete schedule");
  await expect(second.getByRole("alert")).toContainText("deleted elsewhere");
  await edit(second, LATE);
  await expectStored(page, LATE);
  await button(toast(page), "Undo").click();
  await expectRule(page, EARLY);
  await expectRule(second, LATE);
  expect(await storedTexts(page)).toHaveLength(2);
});

test("a rule that comes back is never taken for one that another tab added", async ({ page }) => {
  await openDocument(page, { name: "Pair", rules: [{ source: "TRUE" }, { name: "Old", source: EARLY }] });
  await selectRule(page, "Old");
  await choose(page, "Name, colour and priority", "Remove");
  await expectStored(page, "Pair");
  const second = await openSecondTab(page);
  await button(second, "Add a rule").click();
  await edit(second, LATE);
  await expect(ruleTabs(page)).toHaveCount(2);
  await button(toast(page), "Undo").click();
  await edit(page, "$TIME < 03:00");
  await selectRule(page, "Rule 2");
  await expectRule(page, LATE);
});

test("a schedule's own address opens that schedule, and an older one points to it", async ({ page, context }) => {
  await openDocument(page);
  await edit(page, EARLY);
  const bookmark = page.url();
  const second = await context.newPage();
  await visit(second, bookmark);
  await button(second, "Museum foyer").click();
  await second.getByRole("textbox", { name: "Schedule name" }).fill("Renamed");
  await second.keyboard.press("Escape");
  await edit(second, LATE);
  await expectRule(page, LATE);

  const third = await context.newPage();
  await visit(third, bookmark);
  await third.reload();
  await expectRule(third, EARLY);
  await button(third.getByRole("alert").filter({ hasText: "“Renamed”" }), "Open the saved one").click();
  await expectRule(third, LATE);
  expect(await storedTexts(third)).toHaveLength(1);
});

test("a second tab follows the first, in both directions", async ({ page }) => {
  await openDocument(page);
  await edit(page, EARLY);
  const second = await openSecondTab(page);
  await expectRule(second, EARLY);
  await selectRule(second, "Night");
  await edit(second, LATE);
  await selectRule(page, "Night");
  await expectRule(page, LATE);
  await setRule(page, "FALSE");
  await expectRule(second, "FALSE");
  expect(await storedTexts(page)).toEqual([expect.stringContaining(EARLY)]);
});

test("Undo leaves another tab's edit alone", async ({ page }) => {
  await openDocument(page);
  await edit(page, EARLY);
  await edit(await openSecondTab(page), LATE);
  await expectRule(page, LATE);
  await ruleBox(page).press("ControlOrMeta+z");
  await edit(page, "FALSE");
  await ruleBox(page).press("ControlOrMeta+z");
  await ruleBox(page).press("ControlOrMeta+z");
  await expectRule(page, LATE);
});

test("two tabs that edit at once both keep their work", async ({ page }) => {
  // This tab hears of the other's save too late, as a frozen one would.
  await page.addInitScript(() => addEventListener("storage", (event) => event.stopImmediatePropagation()));
  await openDocument(page);
  await edit(page, "$TIME < 01:00");
  await edit(await openSecondTab(page), EARLY);
  await expectStored(page, EARLY);
  await edit(page, LATE);
  await expect(page.getByRole("alert")).toContainText("kept as “Museum foyer (copy)”");
  await choose(page, "Museum foyer (copy)", "Museum foyer");
  await expectRule(page, EARLY);
});
