import type { Page } from "@playwright/test";
import {
  button,
  cell,
  expect,
  expectMinutes,
  expectRule,
  openRule,
  openTab,
  problems,
  ruleBox,
  sentence,
  setRule,
  test,
} from "./page.ts";

const RAW = "$WEEKDAY IN {1, 2, 3, 4, 5} AND $TIME >= 32400000 AND $DATE >= 1624665600000";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

function clipboard(page: Page): Promise<string> {
  return page.evaluate(() => navigator.clipboard.readText());
}

async function rewrite(page: Page, name: RegExp): Promise<void> {
  await button(page, "More ways to rewrite").click();
  await button(page, name).click();
}

test("raw numbers get hints, and hover explains a clause and lights its hours", async ({ page }) => {
  await openRule(page, RAW);
  await expect
    .poll(() => page.locator("[data-hint]").evaluateAll((hints) => hints.map((hint) => hint.dataset.hint)))
    .toEqual(["Mon–Fri", "09:00", "Sat 26 Jun 2021"]);

  await ruleBox(page).getByText("$WEEKDAY").hover();
  await expect(page.locator(".cm-explanation")).toContainText("Monday to Friday");
  await expect(page.locator(".band.lit")).toHaveCount(5);
  await sentence(page).hover();
  await expect(page.locator(".band.lit")).toHaveCount(0);
});

test("completion offers what fits the place", async ({ page }) => {
  const option = (name: RegExp) => page.getByRole("listbox", { name: "Completions" }).getByRole("option", { name });
  await openRule(page, "FALSE");
  await setRule(page, "");
  await page.keyboard.type("$W");
  await option(/^\$WEEKDAY/).click();
  await page.keyboard.press("Control+Space");
  await option(/^!=/).click();
  await page.keyboard.press("Control+Space");
  await expect(option(/./)).toHaveCount(7);
  await option(/^SUN/).click();
  await page.keyboard.insertText(" AND $DATE >= ");
  await page.keyboard.press("Control+Space");
  await option(/today/).click();
  await page.keyboard.type(" AND overn");
  await option(/^overnight/).click();
  await expectRule(page, "$WEEKDAY != SUN AND $DATE >= 2026-03-24 AND ($TIME >= 22:00 OR $TIME < 06:00)");
});

test("an example from the reference applies to the whole rule", async ({ page }) => {
  await openRule(page, "$WEEKDAY = MON OR $WEEKDAY = TUE");
  await button(await openTab(page, "Reference"), /Lunchtime/).click();
  await expect(sentence(page)).toHaveText("Monday and Tuesday 11:30–14:00.");
  await button(page, /Weekends/).click();
  await expect(sentence(page)).toHaveText("Monday and Tuesday 11:30–14:00, and Saturday and Sunday all day.");
});

test("a fix runs a reversed range overnight, and one undo takes it back", async ({ page }) => {
  const rule = "$WEEKDAY = FRI AND $TIME BETWEEN {22:00, 02:00}";
  await openRule(page, rule);
  await expect(problems(page)).toHaveText([/never true/]);
  await button(page, "Run until Saturday 02:00").click();
  await expect(sentence(page)).toHaveText("Friday 22:00 to Saturday 02:00.");
  await expect(problems(page)).toHaveCount(0);
  await expectMinutes(page, "2026-03-28", 1, 60);

  await page.keyboard.press("ControlOrMeta+z");
  await expectRule(page, rule);
  await expect(problems(page)).toHaveCount(1);
});

test("Format works by button and by shortcut, and keeps comments", async ({ page }) => {
  const [untidy, tidy] = [
    "// Mornings\n$time<12:00   and $weekday=MON",
    "// Mornings\n$TIME < 12:00 AND $WEEKDAY = MON",
  ];
  await openRule(page, untidy);
  await button(page, "Format").click();
  await expectRule(page, tidy);
  await button(page, "Undo").click();
  await expectRule(page, untidy);
  await ruleBox(page).press("Shift+Alt+F");
  await expectRule(page, tidy);
  await button(page, "Format").click();
  await expect(page.getByText("Already formatted.")).toBeVisible();
});

test("Make readable names the numbers, and Simplify drops what changes nothing", async ({ page }) => {
  await openRule(page, RAW);
  await rewrite(page, /^Make readable/);
  await expectRule(page, "$WEEKDAY IN {MON..FRI} AND $TIME >= 09:00 AND $DATE >= 2021-06-26");

  await setRule(page, "$TIME >= 09:00 AND $TIME >= 10:00");
  await rewrite(page, /^Simplify/);
  await expectRule(page, "$TIME >= 10:00");
});

test("Copy for device gives one portable line, numbered by the weekday setting", async ({ page }) => {
  await openRule(page, "// Late\n$WEEKDAY = SAT\nAND $TIME >= 22:00", { zero: "monday" });
  await button(page, "Copy for device").click();
  await expect(page.getByText(/^Copied for the device/)).toBeVisible();
  expect(await clipboard(page)).toBe("$WEEKDAY = 5 AND $TIME >= 79200000");

  await setRule(page, "$TIME > 09:00 AND sunny");
  await button(page, "Copy for device").click();
  await expect(page.getByText(/^Copied for the device.*has no sunny.*data as it is now/)).toBeVisible();
});

test("Copy for device writes a repeat out over a range, and says when it runs out", async ({ page }) => {
  await openRule(page, "$WEEKDAY = MON AND nth($DATE) = 1");
  await button(page, "Copy for device").click();
  const dialog = page.getByRole("dialog", { name: "Copy for device" });
  await expect(dialog.getByLabel("From")).toHaveValue("2026-03-24");
  await expect(dialog.getByRole("status")).toContainText("runs out after 24 March 2028");
  await dialog.getByLabel("Until").fill("2026-01-01");
  await expect(button(dialog, "Copy")).toBeDisabled();
  await dialog.getByLabel("Until").fill("2026-05-31");
  await button(dialog, "Copy").click();
  await expect(page.getByText("Copied for the device. It runs out after 31 May 2026.")).toBeVisible();
  expect(await clipboard(page)).toBe(`$DATE IN {${Date.UTC(2026, 3, 6)}, ${Date.UTC(2026, 4, 4)}}`);
});

test("the page warns of clock changes in a window, and of a rule that is over", async ({ page }) => {
  await openRule(page, "$TIME >= 02:15 AND $TIME < 02:45");
  await expect(problems(page)).toHaveText([
    /29 March 2026 the clocks go forward, so 02:15–02:45 never happens/,
    /25 October 2026 the clocks go back, so 02:15–02:45 happens twice/,
  ]);
  await button(problems(page).last(), "Show that week").click();
  await expect(cell(page, "2026-10-25", 2)).toHaveAttribute("data-active-ms", "3600000");

  await setRule(page, "$DATE < 2026-03-01");
  await expect(problems(page)).toHaveText(["This rule will never be on again."]);
});

test("through a half-typed word the other hints stay, and so does the caret's line", async ({ page }) => {
  const lines = Array.from({ length: 40 }, (_, day) => `($DATE = ${(20_600 + day) * 86_400_000} AND $TIME < 32400000)`);
  await openRule(page, lines.join("\nOR "));
  await ruleBox(page).press("ControlOrMeta+End");
  const last = ruleBox(page).locator(".cm-line").last();
  await expect(last.locator(".cm-hint")).toHaveCount(2);
  await page.keyboard.type(" AND");
  await expect(problems(page)).toHaveCount(1);
  await expect(last.locator(".cm-hint")).toHaveCount(2);
  await expect(last.getByText("AND").last()).toBeInViewport({ ratio: 1 });

  for (let count = 0; count < ") AND".length; count++) await page.keyboard.press("Backspace");
  await page.keyboard.press("Backspace");
  await expect(last.locator(".cm-hint")).toHaveCount(1);
});
