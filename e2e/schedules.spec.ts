import type { Page } from "@playwright/test";
import { choose, downloaded, MUSEUM, openDocument, pickFile, ruleTabs, selectRule } from "./fixtures/documents.ts";
import {
  button,
  cell,
  drag,
  expect,
  expectMinutes,
  expectRule,
  openTab,
  ruleBox,
  sentence,
  setRule,
  test,
} from "./page.ts";

test.use({ serviceWorkers: "block", viewport: { width: 1440, height: 900 } });

const OPTIONS = "Name, colour and priority";
const [TUESDAY, SATURDAY] = ["2026-03-24", "2026-03-28"];

function expectRules(page: Page, names: string[]): Promise<void> {
  return expect(ruleTabs(page)).toHaveText(names.map((name) => new RegExp(`${name.replace(/[()]/g, "\\$&")}$`)));
}

function expectShowing(page: Page, date: string, hour: number, names: string): Promise<void> {
  return expect(cell(page, date, hour)).toHaveAccessibleName(new RegExp(`showing ${names}$`));
}

test("rules are added, renamed, coloured, duplicated and reordered", async ({ page }) => {
  await openDocument(page, { ...MUSEUM, rules: MUSEUM.rules.slice(0, 1) });
  await button(page, "Add a rule").click();
  await setRule(page, "$TIME >= 20:00");
  await button(page, OPTIONS).click();
  await button(page, "Indigo").click();
  await page.getByRole("textbox", { name: "Name", exact: true }).fill("Late");
  await page.keyboard.press("Enter");
  await expect(button(page, "Indigo")).toBeHidden();
  await expectRules(page, ["Exhibits", "Late"]);

  await choose(page, OPTIONS, "Duplicate");
  await expectRules(page, ["Exhibits", "Late", "Late (copy)"]);
  await expectRule(page, "$TIME >= 20:00");
  await setRule(page, "$TIME >= 22:00");
  await choose(page, OPTIONS, "Move left");
  await selectRule(page, "Exhibits");
  await choose(page, OPTIONS, "Move right");
  await expectRules(page, ["Late (copy)", "Exhibits", "Late"]);

  const { text } = await downloaded(page, () => choose(page, "Export", "Daypart file"));
  expect(JSON.parse(text).rules).toMatchObject([
    { source: "$TIME >= 22:00" },
    MUSEUM.rules[0],
    { source: "$TIME >= 20:00", color: "#4f46e5" },
  ]);
});

test("each rule has its own undo history, which outlives its removal", async ({ page }) => {
  await openDocument(page, { ...MUSEUM, rules: MUSEUM.rules.slice(0, 2) });
  await setRule(page, "$TIME < 01:00");
  await selectRule(page, "Night");
  await expect(button(page, "Undo")).toBeDisabled();
  await setRule(page, "$TIME < 02:00");

  await selectRule(page, "Exhibits");
  await choose(page, OPTIONS, "Remove");
  await expectRules(page, ["Night"]);
  await button(page, OPTIONS).click();
  await expect(button(page, "Remove")).toBeDisabled();
  await page.keyboard.press("Escape");
  await button(page.getByRole("status"), "Undo").click();
  await expectRules(page, ["Exhibits", "Night"]);
  await expectRule(page, "$TIME < 01:00");

  await button(page, "Undo").click();
  await expectRule(page, MUSEUM.rules[0].source);
  await selectRule(page, "Night");
  await expectRule(page, "$TIME < 02:00");
  await ruleBox(page).press("ControlOrMeta+z");
  await expectRule(page, MUSEUM.rules[1].source);

  await choose(page, OPTIONS, "Remove");
  await choose(page, OPTIONS, "Bring back “Night”");
  await expectRules(page, ["Exhibits", "Night"]);
});

test("All rules names who shows when, by priority and among the enabled", async ({ page }) => {
  await openDocument(page);
  await button(page, "All rules").click();
  await expectShowing(page, TUESDAY, 10, "Exhibits");
  await expectShowing(page, SATURDAY, 13, "Tours and Shop");
  await expectMinutes(page, TUESDAY, 18, 0);
  // In words, and not by colour alone.
  await expect(page.getByRole("grid", { name: "Week" })).toContainText(/Night.*Exhibits.*Tours.*Shop/);
  const year = page.getByRole("region", { name: "Year" });
  await expect(year.getByRole("list", { name: "Legend" })).toContainText("Night");
  await expect(button(year, /^Sat 28 Mar/)).toHaveAccessibleName(/Night/);

  const heatmap = page.getByRole("region", { name: "Heatmap" });
  await expect(heatmap).toContainText("Showing now Exhibits");
  await button(heatmap.getByRole("list", { name: "Key" }), "2 Night").click();
  await expectRule(page, MUSEUM.rules[1].source);

  await drag(page, `${TUESDAY} 12:00`, `${TUESDAY} 14:00`);
  await expectRule(page, MUSEUM.rules[0].source);

  await selectRule(page, "Survey");
  await cell(page, TUESDAY, 10).focus();
  await expect(page.getByRole("tabpanel", { name: "Why" })).toContainText("Exhibits shows instead");
  await button(page, OPTIONS).click();
  await page.getByRole("spinbutton", { name: "Priority" }).fill("1");
  await expectShowing(page, TUESDAY, 10, "Exhibits and Survey");
  await page.getByRole("spinbutton", { name: "Priority" }).fill("3");
  await expectShowing(page, TUESDAY, 10, "Survey");
  await page.getByRole("checkbox", { name: "Enabled" }).uncheck();
  await expectShowing(page, TUESDAY, 10, "Exhibits");
  await expect(ruleTabs(page).last()).toHaveAccessibleName(/Survey.*disabled/);
});

test("the report lists gaps, overlaps and hidden rules, and each entry jumps to its place", async ({ page }) => {
  await openDocument(page);
  const report = await openTab(page, "Report");
  const entries = (name: string) => report.getByRole("list", { name }).getByRole("button");
  await expect(entries("Gaps")).toHaveText([/^Every day 18:00–19:00 365 times/]);
  await expect(entries("Overlaps")).toHaveText([/^Sat 13:00–14:00 Tours \+ Shop · 52 times/]);
  await expect(entries("Never get to show")).toHaveText([/^Survey A higher priority wins/]);

  await button(page, "Next year").click();
  await entries("Overlaps").click();
  await expect(cell(page, SATURDAY, 13)).toHaveAttribute("aria-selected", "true");
  await expectShowing(page, SATURDAY, 13, "Tours and Shop");
  await entries("Never get to show").click();
  await expectRule(page, MUSEUM.rules[4].source);

  await report.getByRole("combobox").selectOption({ label: "Tours" });
  await expect(report).toContainText("something always shows");
  await openTab(page, "Why");
  await openTab(page, "Report");
  await expect(report).toContainText("something always shows");
});

test("on a phone, a report entry brings its hour onto the screen", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await openDocument(page);
  await (await openTab(page, "Report")).getByRole("list", { name: "Overlaps" }).getByRole("button").click();
  await expect(cell(page, SATURDAY, 13)).toBeInViewport();
});

test("a rule with an error is flagged and does not stop the rest", async ({ page }) => {
  await openDocument(page);
  await button(page, "All rules").click();
  await setRule(page, "$TIME >=");
  await expect(ruleTabs(page).first()).toHaveAccessibleName(/Exhibits.*has an error/);
  await expectShowing(page, TUESDAY, 10, "Survey");
  await expect(button(page, /Exhibits.*left out for an error/)).toBeVisible();
  const report = await openTab(page, "Report");
  await expect(report.getByRole("list", { name: "Left out for an error" })).toContainText("Exhibits");
  await expect(report.getByRole("list", { name: "Overlaps" })).toContainText("Tours + Shop");
});

test("200 rules are all drawn, reported and within reach", async ({ page }) => {
  const rules = Array.from({ length: 200 }, (_, index) => ({
    name: `Spot ${index + 1}`,
    source: `$TIME >= ${index * 6}m AND $TIME < ${index * 6 + 6}m`,
  }));
  await openDocument(page, { ...MUSEUM, rules });
  await button(page, "All rules").click();
  await expectShowing(page, TUESDAY, 19, "Spot 191, .* 6 more");
  await ruleTabs(page).first().press("End");
  await expect(ruleTabs(page).last()).toBeInViewport();
  await setRule(page, "$TIME >= 19:54 AND $TIME < 23:00");
  await expect((await openTab(page, "Report")).getByRole("list", { name: "Gaps" })).toContainText("23:00–24:00");
});

test("markup in a name stays text", async ({ page }) => {
  const markup = '<img src=x onerror="document.title=1"><u>Hi</u>';
  const document = { name: markup, rules: [{ name: markup, source: `TRUE // ${markup}` }, { source: "TRUE" }] };
  const elements = page.locator("img[src=x], u");
  await openDocument(page, document);
  await button(page, "All rules").click();
  await cell(page, TUESDAY, 12).hover();
  await expect(page.getByRole("tooltip")).toContainText(markup);
  await expect(ruleTabs(page).first()).toContainText(markup);
  await expect(page).toHaveTitle(`${markup} · Daypart`);
  await expect(elements).toHaveCount(0);
  await expect((await openTab(page, "Report")).getByRole("list", { name: "Overlaps" })).toContainText(markup);
  await expect(elements).toHaveCount(0);

  await choose(page, OPTIONS, "Remove");
  await expect(page.getByText(`Removed “${markup}”`)).toBeVisible();
  await expect(await pickFile(page, { name: "a.json", text: JSON.stringify(document) })).toContainText(markup);
  await expect(elements).toHaveCount(0);
});

test("a tab that fails to load leaves the editor and its text, and can be brought back", async ({ page }) => {
  await page.route("**/Report-*.js", (route) => route.abort());
  await openDocument(page);
  await setRule(page, "$TIME < 03:00");
  const report = await openTab(page, "Report");
  await expect(report.getByRole("alert")).toContainText("Your rule is safe");
  await expectRule(page, "$TIME < 03:00");
  await setRule(page, "$TIME < 04:00");
  await expect(sentence(page)).toContainText("04:00");
  await expectMinutes(page, TUESDAY, 3, 60);

  await page.unrouteAll();
  await report.getByRole("alert").getByRole("button").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(await openTab(page, "Report")).toContainText("Gaps");
  await expectRule(page, "$TIME < 04:00");
});

test("a dialog that fails to load says so, and leaves the other dialogs working", async ({ page }) => {
  await page.route("**/ImportDialog-*.js", (route) => route.abort());
  await openDocument(page);
  await button(page, "Import").click();
  await expect(page.getByRole("alert")).toBeInViewport();
  await page.keyboard.press("Escape");
  await choose(page, "Export", "Spreadsheet");
  await expect(button(page.getByRole("dialog"), "Download")).toBeEnabled();
});
