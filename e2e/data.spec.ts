import type { Page } from "@playwright/test";
import {
  button,
  expect,
  expectMinutes,
  expectRule,
  openRule,
  openTab,
  problems,
  ruleBox,
  setRule,
  setText,
  test,
  visit,
} from "./page.ts";

async function setData(page: Page, json: string): Promise<void> {
  await setText((await openTab(page, "Data")).getByRole("textbox", { name: "Data as JSON" }), json);
}

test("data redraws the week, outlasts broken JSON and travels in the link", async ({ page, newVisitor }) => {
  await openRule(page, "stock > 0 AND $TIME >= 09:00");
  await expectMinutes(page, "2026-03-23", 9, 0);
  await setData(page, '{ "stock": 3 }');
  await expectMinutes(page, "2026-03-23", 9, 60);

  await button(page, "Share link").click();
  const colleague = await newVisitor();
  await visit(colleague, await page.getByRole("textbox", { name: "Address", exact: true }).inputValue());
  await expectMinutes(colleague, "2026-03-23", 9, 60);

  await setData(colleague, '{ "stock": 0');
  await expect(colleague.getByRole("tabpanel", { name: "Data" })).toContainText("the last data that worked");
  await expectMinutes(colleague, "2026-03-23", 9, 60);
  await colleague.keyboard.insertText("}");
  await expectMinutes(colleague, "2026-03-23", 9, 0);
});

test("fields complete, show their value on hover, and get a did-you-mean", async ({ page }) => {
  await openRule(page, "FALSE");
  await setData(page, '{ "weather": { "temperature": 26, "wind": 4 } }');
  await setRule(page, "");
  await page.keyboard.type("weat");
  await page.getByRole("option", { name: /^weather/ }).click();
  await page.keyboard.type(".");
  await expect(page.getByRole("option")).toHaveText([/^temperature/, /^wind/]);
  await page.getByRole("option", { name: /^temperature/ }).click();
  await page.keyboard.insertText(" > 20");
  await expectMinutes(page, "2026-03-23", 9, 60);
  await ruleBox(page).getByText("temperature").hover();
  await expect(page.getByText("weather.temperature is 26").first()).toBeVisible();

  await setRule(page, "weather.temprature > 20");
  await expect(problems(page)).toHaveText([/temprature.*temperature/]);
  await problems(page).getByRole("button").last().click();
  await expectRule(page, "weather.temperature > 20");
});

test("a runtime error shows at its clause, and goes when the data is put right", async ({ page }) => {
  await openRule(page, "$TIME >= 09:00\nAND sales / visitors > 2");
  await setData(page, '{ "sales": 30, "visitors": 0 }');
  await expect(problems(page)).toHaveText([/zero.* 2:\d+/]);
  await expect(ruleBox(page).locator(".cm-lintRange-error")).toContainText("visitors");
  await expect(page.getByRole("region", { name: "Heatmap" })).toContainText("Out of date");

  await setData(page, '{ "sales": 30, "visitors": 10 }');
  await expect(problems(page)).toHaveCount(0);
  await expectMinutes(page, "2026-03-23", 9, 60);
});
