import type { Page } from "@playwright/test";
import {
  button,
  cell,
  expect,
  expectMinutes,
  expectRule,
  openRule,
  ruleBox,
  sentence,
  setRule,
  test,
  visit,
} from "./page.ts";

const RULE = "// Café & bar, 100% open\n($WEEKDAY = 6 AND $TIME < 13:30)";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

function clipboard(page: Page): Promise<string> {
  return page.evaluate(() => navigator.clipboard.readText());
}

test("both forms of link show a colleague in another zone and locale the same schedule", async ({
  page,
  newVisitor,
}) => {
  await openRule(page, RULE, { week: "2026-10-21", zero: "monday" });
  await button(page, "Share link").click();
  await expect(page.getByText(/^Link copied/)).toBeVisible();
  const compact = await clipboard(page);
  await button(page, "Copy plain").click();
  await expect(page.getByText("Plain link copied.")).toBeVisible();
  const plain = await clipboard(page);
  expect(compact).toMatch(/\/#d=1\.[\w-]+$/);
  expect(plain).toMatch(/\/#rule=[^()]+&tz=Europe\/Berlin&week=2026-10-21&zero=monday$/);

  for (const link of [compact, plain]) {
    const colleague = await newVisitor({ locale: "en-US", timezoneId: "America/Los_Angeles" });
    await visit(colleague, link);
    await expectRule(colleague, RULE);
    await expect(colleague.getByRole("combobox", { name: "Time zone" })).toHaveValue("Europe/Berlin");
    // The locale decides only how it is shown: from Sunday, and with twelve hours.
    await expect(colleague.getByRole("gridcell").first()).toHaveAttribute("data-date", "2026-10-18");
    await expect(sentence(colleague)).toHaveText(/^Sunday.*1:30\spm/i);
    await expectMinutes(colleague, "2026-10-18", 13, 30);
    await button(colleague, "Next week").click();
    await expectMinutes(colleague, "2026-10-25", 2, 120);
  }
});

test("a link written by hand needs no escapes", async ({ page }) => {
  await visit(page, "./#rule=$WEEKDAY = MON && $TIME < 09:00 + 30m&tz=Etc/GMT+5&week=2027-01-06");
  await expectRule(page, "$WEEKDAY = MON && $TIME < 09:00 + 30m");
  await expect(page.getByRole("combobox", { name: "Time zone" })).toHaveValue("Etc/GMT+5");
  await expectMinutes(page, "2027-01-04", 9, 30);
});

test("a link that was cut short says so, and that the rule on screen is not its own", async ({ page, newVisitor }) => {
  await openRule(page, RULE);
  await expect(page).toHaveURL(/#d=1\./);
  const damaged = page.url().slice(0, -12);
  const colleague = await newVisitor();
  await visit(colleague, damaged);
  await expect(colleague.getByRole("alert")).toContainText(/cut short.*not the link's rule/);
  await expect(colleague).toHaveURL(damaged);
});

test("an unknown zone is named, and the rule is kept", async ({ page }) => {
  await openRule(page, RULE, { tz: "Mars/Olympus" });
  await expect(page.getByRole("alert")).toContainText("“Mars/Olympus”, is unknown. Times are shown in Europe/London");
  await expectRule(page, RULE);
});

test("Reload keeps the week and the text, even unfinished and just typed", async ({ page }) => {
  await openRule(page, RULE);
  await button(page, "Next week").click();
  await setRule(page, "$TIME > 09:00 AND");
  await expectRule(page, "$TIME > 09:00 AND");
  await page.reload();
  await expectRule(page, "$TIME > 09:00 AND");
  await expect(cell(page, "2026-03-30", 0)).toBeVisible();
});

test("Reload finds the work even if the browser has dropped the history entry", async ({ page }) => {
  await openRule(page, RULE);
  const address = page.url();
  await setRule(page, "$TIME > 10:00");
  await expectRule(page, "$TIME > 10:00");
  await page.evaluate((older) => {
    history.replaceState(null, "", older);
    history.replaceState = () => {};
  }, address);
  await page.reload();
  await expectRule(page, "$TIME > 10:00");
});

test("typing adds nothing to the history, and Back and Forward lose nothing", async ({ page }) => {
  const entries = () => page.evaluate(() => history.length);
  await openRule(page, "$TIME > 09:00");
  const before = await entries();
  for (const text of [" AND", " TRUE"]) {
    const address = page.url();
    await ruleBox(page).press("End");
    await page.keyboard.type(text);
    await expect(page).not.toHaveURL(address);
  }
  expect(await entries()).toBe(before);

  await button(page, "Examples").click();
  await button(page, /^Device rule/).click();
  await expectRule(page, /32400000/);
  await setRule(page, "$WEEKDAY = SUN");
  await expectRule(page, "$WEEKDAY = SUN");
  await page.goBack();
  await expectRule(page, "$TIME > 09:00 AND TRUE");
  await page.goForward();
  await expectRule(page, "$WEEKDAY = SUN");
});

test("a link made on a Sunday shows the same working days where weeks start on Sunday", async ({
  page,
  newVisitor,
}) => {
  await openRule(page, RULE, { week: "2026-10-25" });
  await button(page, "Share link").click();
  const colleague = await newVisitor({ locale: "en-US" });
  await visit(colleague, await page.getByRole("textbox", { name: "Address", exact: true }).inputValue());
  await expect(cell(colleague, "2026-10-21", 9)).toBeVisible();
});
