import type { Page } from "@playwright/test";
import { button, cell, expect, expectMinutes, openRule, sentence, test } from "./page.ts";

const OFFICE = "$WEEKDAY IN {MON..FRI} AND $TIME >= 09:15 AND $TIME < 17:00";

function heatmap(page: Page) {
  return page.getByRole("region", { name: "Heatmap" });
}

test("a week in which the clocks go forward has 167 hours, and one in which they go back 169", async ({ page }) => {
  await openRule(page, "TRUE");
  await expect(page.getByRole("gridcell")).toHaveCount(168);
  await expect(heatmap(page)).toContainText("167 h of this week's 167 h");
  await expect(button(page, "Sun 29 23 h")).toBeVisible();
  await expect(cell(page, "2026-03-29", 2)).toHaveAttribute("data-active-ms", "0");
  await expect(cell(page, "2026-03-29", 2)).toHaveAccessibleName(/the clocks skip this hour/);

  await button(page, /^23–29 Mar(ch)? 2026$/).click();
  await page.getByLabel("Go to date").fill("2026-10-25");
  await expect(heatmap(page)).toContainText("169 h of this week's 169 h");
  await expect(button(page, "Sun 25 25 h")).toBeVisible();
  await expect(cell(page, "2026-10-25", 2)).toHaveAttribute("data-active-ms", "7200000");
  await expect(cell(page, "2026-10-25", 2)).toHaveAccessibleName(/the clocks repeat this hour/);
});

test("a zone is found by city, offset or old name, and changes the week and the status", async ({ page }) => {
  const zone = page.getByRole("combobox", { name: "Time zone" });
  await openRule(page, OFFICE);
  await expect(heatmap(page)).toContainText("On now Turns off today at 17:00");

  await zone.fill("new york");
  await expect(page.getByRole("option", { name: "/" })).toHaveCount(1);
  await zone.press("Enter");
  await expect(zone).toHaveValue("America/New_York");
  await expect(heatmap(page)).toContainText("Off now Turns on today at 09:15");
  await expect(heatmap(page)).toContainText("of this week's 168 h");

  await zone.fill("+5:45");
  await page.getByRole("option", { name: "Asia/Kathmandu" }).click();
  await expect(zone).toHaveValue("Asia/Kathmandu");
  await expect(heatmap(page)).toContainText("On now");

  for (const name of ["Europe/Kiev", "Europe/Kyiv", "US/Central"]) {
    await zone.fill(name.split("/")[1]);
    await page.getByRole("option", { name }).click();
    await expect(zone).toHaveValue(name);
  }

  for (const [typed, name] of Object.entries({ EST: "America/New_York", Germany: "Europe/Berlin" })) {
    await zone.fill(typed);
    await expect(page.getByRole("option").first()).toContainText(name);
  }

  await zone.fill("Atlantis");
  await expect(page.getByText("No zone fits “Atlantis”")).toBeVisible();
  await zone.press("Escape");
  await expect(zone).toHaveValue("US/Central");
});

test("hover and focus give a cell's exact times, and buttons and keys move about", async ({ page }) => {
  await openRule(page, OFFICE);
  await cell(page, "2026-03-23", 9).hover();
  await expect(page.getByRole("tooltip")).toHaveText("Mon 23 Mar 2026, 09:00: on 09:15–10:00 (45 min)");

  await cell(page, "2026-03-23", 9).click();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowUp");
  await expect(cell(page, "2026-03-24", 8)).toBeFocused();
  await expect(page.getByRole("tooltip")).toHaveText("Tue 24 Mar 2026, 08:00: off");
  await page.keyboard.press("PageDown");
  await expect(cell(page, "2026-03-31", 8)).toBeFocused();

  await button(page, "Next week").click();
  await expect(page.getByRole("heading", { name: /^6–12 Apr(il)? 2026$/ })).toBeVisible();
  await button(page, "Today").click();
  await button(page, "Previous week").click();
  await expect(page.getByRole("heading", { name: /^16–22 Mar(ch)? 2026$/ })).toBeVisible();
});

test("On now follows the clock", async ({ page }) => {
  await openRule(page, OFFICE, { now: "2026-03-27T15:50:00Z" });
  await expect(heatmap(page)).toContainText("On now Turns off today at 17:00");
  await page.clock.fastForward("10:00");
  await expect(heatmap(page)).toContainText("Off now Turns on Monday at 09:15");
});

test("settings change the first day, the clock, the weekday numbers and the theme, and are kept", async ({ page }) => {
  await openRule(page, "$WEEKDAY = 1 AND $TIME >= 13:00 AND $TIME < 14:00");
  await expectMinutes(page, "2026-03-23", 13, 60);
  await button(page, "Settings").click();
  await page.getByLabel("First day of the week").selectOption("Sunday");
  await page.getByRole("combobox", { name: "Clock" }).selectOption("12 hours");
  await page.getByLabel("Weekday 0 is").selectOption("Monday");
  await page.getByLabel("Theme").selectOption("Dark");
  await expectMinutes(page, "2026-03-24", 13, 60);

  await page.reload();
  await expect(page.getByRole("gridcell").first()).toHaveAttribute("data-date", "2026-03-22");
  await expect(sentence(page)).toHaveText(/^Tuesday 1.*2(:00)?\spm\.$/i);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});
