import type { Page } from "@playwright/test";
import {
  button,
  cell,
  drag,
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
  toast,
  visit,
} from "./page.ts";

const OFFICE = "$WEEKDAY IN {MON..FRI} AND $TIME >= 09:00 AND $TIME < 17:00";
const MUNICH = { region: "DE-BY", coordinates: "48.14,11.58" };
/** Good Friday is the 3rd, and Easter Monday the 6th. */
const EASTER = { week: "2026-04-03" };
const HOLIDAY_DATA = "**/date-holidays-*.js";

const weekOf = (page: Page): Promise<string[]> =>
  page.getByRole("gridcell").evaluateAll((cells) => cells.map((each) => `${each.ariaLabel} ${each.dataset.activeMs}`));

test("picks a town, closes on its holidays but one, and shares the same week", async ({ page, newVisitor }) => {
  await openRule(page, "$TIME >= 09:00 AND $TIME < 17:00", { tz: "UTC", week: "2026-12-21" });
  await page.getByRole("combobox", { name: "Time zone" }).fill("Munich");
  await expect(page.getByRole("option").first()).toContainText("Munich, Bavaria");
  await page.keyboard.press("Enter");
  const panel = await openTab(page, "Exceptions");
  await panel.getByLabel("On public holidays in Bavaria").selectOption("Closed");
  await panel.getByRole("switch", { name: "Stay open on Boxing Day" }).click();
  await expect(sentence(page)).toHaveText(
    "Every day 09:00–17:00, except on public holidays in Bavaria other than Boxing Day.",
  );
  await expectMinutes(page, "2026-12-25", 10, 0);
  await expectMinutes(page, "2026-12-26", 10, 60);
  await expect(page.locator(".holiday-name")).toHaveText(["Christmas Day", "Boxing Day"]);
  await expect(page.locator(".band.taken")).toHaveCount(1);
  await expect(cell(page, "2026-12-25", 10)).toHaveAccessibleName(/Christmas Day.*closed for a public holiday/);

  await button(page, "Share link").click();
  const link = await page.getByRole("textbox", { name: "Address", exact: true }).inputValue();
  const visitor = await newVisitor({ timezoneId: "America/Los_Angeles", locale: "en-GB" });
  await visit(visitor, link);
  await expect.poll(() => weekOf(visitor)).toEqual(await weekOf(page));
  await expect(visitor.getByRole("combobox", { name: "Time zone" })).toHaveValue("Munich");
  await expect((await openTab(visitor, "Exceptions")).getByRole("switch", { checked: true })).toHaveAccessibleName(
    "Stay open on Boxing Day",
  );
});

test("holidays get hours of their own, which a stroke and a reload leave in force", async ({ page }) => {
  await openRule(page, OFFICE, { ...MUNICH, ...EASTER });
  const panel = await openTab(page, "Exceptions");
  await panel.getByLabel(/On public holidays/).selectOption("Hours of their own");
  await panel.getByLabel("Holidays close at").fill("12:30");
  await button(panel, "Save").click();
  await expectMinutes(page, "2026-04-03", 12, 30);

  await drag(page, "2026-04-02 19:00", "2026-04-03 21:00");
  await expect(toast(page)).toContainText("3 April 2026 is Good Friday");
  await expectMinutes(page, "2026-04-02", 19, 60);
  await page.reload();
  await expectMinutes(page, "2026-04-03", 12, 30);
  await expectMinutes(page, "2026-04-03", 19, 0);
  await expect((await openTab(page, "Exceptions")).getByLabel("Holidays close at")).toHaveValue("12:30");
});

test("while the holidays load no week is drawn without them, and a failure is said", async ({ page }) => {
  let fail = (): void => {};
  const failure = new Promise<void>((resolve) => {
    fail = resolve;
  });
  await page.route(HOLIDAY_DATA, (route) => failure.then(() => route.abort()));
  await page.goto(`./#rule=${encodeURIComponent("NOT holiday($DATE)")}&region=DE-BY&week=${EASTER.week}`);
  await expect(page.getByRole("progressbar", { name: "Loading public holidays" })).toBeVisible();
  await expectMinutes(page, "2026-04-03", 10, 0);
  fail();
  await expect(problems(page)).toContainText(["not at hand"]);
  await expect(page.getByText("The public holidays could not be loaded.")).toBeVisible();
  await expectMinutes(page, "2026-04-03", 10, 0);

  await page.unroute(HOLIDAY_DATA);
  await button(page, "Reload").click();
  await expectMinutes(page, "2026-04-02", 10, 60);
  await expectMinutes(page, "2026-04-03", 10, 0);
});

test("a rule that follows the sun is shaded, painted, explained and copied", async ({ page }) => {
  await openRule(page, "$TIME >= $SUNSET AND $TIME < 22:00", MUNICH);
  await expect(page.locator(".band.night")).toHaveCount(14);
  await expect(page.locator(".day.unusual[aria-label]")).toHaveCount(0);
  await cell(page, "2026-03-24", 15).click();
  await expect(page.getByRole("tabpanel", { name: "Why" })).toContainText(/sunset is at 18:3\d/);

  await drag(page, "2026-03-23 21:59", "2026-03-23 23:00");
  await expect(sentence(page)).toHaveText(
    "Monday from sunset until 23:00, and Tuesday to Sunday from sunset until 22:00.",
  );
  await button(page, "Copy for device").click();
  await expect(page.getByRole("dialog")).toContainText(/at most 2 min \d+ s off, and the text has [\d,]+ characters/);
});

test("completion offers the region's holidays by name", async ({ page }) => {
  await openRule(page, "holiday($DATE)", MUNICH);
  await setRule(page, "holiday_name($DATE) = ");
  await ruleBox(page).pressSequentially("Corp");
  await page.getByRole("option", { name: "Corpus Christi" }).click();
  await expectRule(page, "holiday_name($DATE) = 'Corpus Christi'");
});
