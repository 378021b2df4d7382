import { choose, MUSEUM, openDocument, ruleTabs, selectRule } from "./fixtures/documents.ts";
import {
  button,
  drag,
  expect,
  expectRule,
  openRule,
  openTab,
  problems,
  ruleBox,
  setRule,
  setText,
  test,
  toast,
} from "./page.ts";

const OPTIONS = "Name, colour and priority";

test("each edit of the text from outside the editor says what it did, and is undone by its offer", async ({ page }) => {
  const source = "$WEEKDAY='Monday' AND $TIME<32400000";
  await openRule(page, source);
  const edits: [string, () => Promise<unknown>][] = [
    ["Formatted", () => button(page, "Format").click()],
    ["Turned raw numbers", () => choose(page, "More ways to rewrite", "Make readable")],
    ["Applied “Remove the quotes”", () => button(problems(page), "Remove the quotes").click()],
    ["Added $WEEKDAY IN {SAT, SUN}", async () => button(await openTab(page, "Reference"), /Weekends$/).click()],
    ["Friday 10:00–12:00 on.", () => drag(page, "2026-03-27 10:00", "2026-03-27 12:00")],
  ];
  for (const [told, edit] of edits) {
    await edit();
    await expect(toast(page)).toContainText(told);
    await button(toast(page), /^Undo/).click();
    await expectRule(page, source);
  }
});

test("one key takes back edits of every sort, latest first, wherever the focus is", async ({ page }) => {
  await openDocument(page);
  const zone = page.getByRole("combobox", { name: "Time zone", exact: true });
  await zone.fill("New York");
  await zone.press("Tab");
  await expect(toast(page)).toContainText("Changed the time zone to America/New_York.");
  await setRule(page, "TRUE");
  await button(page, OPTIONS).click();
  await page.getByRole("textbox", { name: "Name" }).fill("Gallery");
  await page.getByRole("checkbox", { name: "Enabled" }).uncheck();
  await expect(toast(page)).toContainText("Disabled “Gallery”.");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page.getByRole("checkbox", { name: "Enabled" })).toBeChecked();
  await page.keyboard.press("Escape");

  await ruleBox(page).press("ControlOrMeta+z");
  await expect(ruleTabs(page).first()).toHaveText("Exhibits");
  await expectRule(page, "TRUE");
  await page.keyboard.press("ControlOrMeta+z");
  await expectRule(page, MUSEUM.rules[0].source);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(zone).toHaveValue("Europe/Berlin");
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  await expect(zone).toHaveValue("America/New_York");

  await selectRule(page, "Shop");
  await choose(page, OPTIONS, "Remove");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(ruleTabs(page)).toHaveCount(5);
  await choose(page, "Museum foyer", "Delete schedule");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(ruleTabs(page)).toHaveCount(5);
});

test("a double click removes one exception", async ({ page }) => {
  await openRule(page, "$TIME < 12:00\nAND $DATE != 2026-04-01\nAND $DATE != 2026-05-01\nAND $DATE != 2026-06-01");
  const panel = await openTab(page, "Exceptions");
  await button(panel, "Remove 1 April 2026").dblclick({ delay: 80 });
  await expect(toast(page)).toContainText("Removed the exception: 1 April 2026.");
  await expect(panel.getByRole("listitem")).toHaveCount(2);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(panel.getByRole("listitem")).toHaveCount(3);
});

test("the Data tab keeps its undo history across tabs", async ({ page }) => {
  await openRule(page, "TRUE");
  const data = (await openTab(page, "Data")).getByRole("textbox");
  await setText(data, '{"stock":3}');
  await openTab(page, "Why");
  await openTab(page, "Data");
  await expect(data).toHaveText('{"stock":3}');
  await data.press("ControlOrMeta+z");
  await expect(data).toHaveText("{}");
});

test("Undo goes to another rule's newer edit before an older setting, and says so", async ({ page }) => {
  await openDocument(page);
  await choose(page, OPTIONS, "Move right");
  await setRule(page, "TRUE");
  await selectRule(page, "Shop");
  await button(page.getByRole("region", { name: "Heatmap" }), "Undo").click();
  await expect(toast(page)).toHaveText("Undone: an edit of the hours of “Exhibits”.");
  await expectRule(page, MUSEUM.rules[0].source);
  await expect(ruleTabs(page).first()).toHaveText("Night");
});
