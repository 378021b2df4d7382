// Seasons, repeats, special dates and nights, laid over a usual week.
import type { Locator, Page } from "@playwright/test";
import {
  button,
  cell,
  dayAction,
  drag,
  expect,
  expectMinutes,
  expectRule,
  openRule,
  openTab,
  problems,
  ruleText,
  sentence,
  test,
} from "./page.ts";

const WEEK = `($WEEKDAY IN {MON..FRI} AND $TIME >= 08:30 AND $TIME < 17:00)
OR ($WEEKDAY = SAT AND $TIME >= 10:00 AND $TIME < 14:00)`;
const WEEK_IN_WORDS = "Monday to Friday 08:30–17:00, and Saturday 10:00–14:00";
const SUMMER = "1 June to 31 August 2027";

test.use({ viewport: { width: 1440, height: 900 } });
const openWeek = (page: Page): Promise<void> => openRule(page, WEEK, { week: "2027-06-07" });

async function chooseRepeat(page: Page, name: string | RegExp): Promise<void> {
  await button(page, "Repeat").click();
  await page.getByRole("radio", { name }).check();
  await page.keyboard.press("Escape");
}

async function chooseSummer(page: Page): Promise<void> {
  await button(page, "Repeat").click();
  await page.getByLabel("From", { exact: true }).fill("2027-06-01");
  await page.getByLabel("Until").fill("2027-08-31");
  await page.keyboard.press("Escape");
}

async function retype(page: Page, date: string, hour: number, start: string, end: string): Promise<void> {
  await cell(page, date, hour).dblclick();
  await page.getByRole("textbox", { name: "Start" }).fill(start);
  await page.getByRole("textbox", { name: "End" }).fill(end);
  await button(page, "Save").click();
}

/** Looks a day up in the year, which shows its hours on without leaving the week. */
function expectHours(page: Page, day: string, hours: string): Promise<void> {
  return expect(page.locator(`.year [aria-label^="${day} 2027: "]`)).toHaveAccessibleName(
    new RegExp(`: ${hours}(,|$)`),
  );
}

async function exceptionRows(page: Page): Promise<Locator> {
  return (await openTab(page, "Exceptions")).getByRole("listitem");
}

test("a summer block is dragged, retyped and removed for summer Mondays alone", async ({ page }) => {
  await openWeek(page);
  const expectMondays = async (hours: string): Promise<void> => {
    await expectHours(page, "Mon 30 Aug", hours);
    await expectHours(page, "Mon 6 Sep", "8 h 30 min");
    await expectHours(page, "Tue 8 Jun", "8 h 30 min");
  };
  await chooseSummer(page);
  await retype(page, "2027-06-07", 11, "10:00", "15:00");
  await expectMondays("5 h");
  await chooseRepeat(page, /^Every week$/);

  await drag(page, "2027-06-07 15:00", "2027-06-07 14:00");
  await expectMondays("4 h");
  await expect(page.getByText(`Changed only for Monday, ${SUMMER}.`)).toBeVisible();
  await drag(page, "2027-06-07 10:00", "2027-06-07 09:00");
  await expectMondays("5 h");
  await expectMinutes(page, "2027-06-07", 9, 60);
  for (const name of ["Undo", "Redo"]) {
    await button(page.getByRole("region", { name: "Heatmap" }), name).click();
    expect(await page.getByText("Changed only for").count()).toBe(0);
  }
  await expectMondays("5 h");

  await page.reload();
  await retype(page, "2027-06-07", 11, "11:00", "18:00");
  await expectMondays("7 h");
  await cell(page, "2027-06-07", 12).dblclick();
  await expect(page.getByRole("dialog")).toContainText(`Only for Monday, ${SUMMER}.`);
  await button(page.getByRole("dialog"), "Remove").click();
  await expectMondays("off");
});

for (const [choice, same, other] of [
  ["Every other week", "Mon 21 Jun", "Mon 14 Jun"],
  ["This weekday of the month", "Mon 5 Jul", "Mon 12 Jul"],
  ["Every year", "Mon 7 Jun", "Mon 14 Jun"],
  ["These dates", "Mon 7 Jun", "Mon 14 Jun"],
]) {
  test(`a block made under “${choice}” keeps to its own days under Every week`, async ({ page }) => {
    await openWeek(page);
    await (choice === "These dates" ? button(page, choice).click() : chooseRepeat(page, choice));
    await retype(page, "2027-06-07", 11, "10:00", "15:00");
    await expectHours(page, same, "5 h");
    await chooseRepeat(page, /^Every week$/);
    await drag(page, "2027-06-07 15:00", "2027-06-07 14:00");
    await expectHours(page, same, "4 h");
    await expectHours(page, other, "8 h 30 min");
    // Nothing that repeats every other week reaches back before the week in which it was painted.
    await expectHours(page, "Mon 24 May", "8 h 30 min");
  });
}

test("a season is one row, and can be picked again, edited and removed", async ({ page }) => {
  await openWeek(page);
  await chooseSummer(page);
  await retype(page, "2027-06-07", 11, "10:00", "15:00");
  const rows = await exceptionRows(page);
  await expect(rows).toHaveText([`${SUMMER} Monday 10:00–15:00 instead`]);

  await page.reload();
  await chooseRepeat(page, SUMMER);
  await dayAction(page, "Sat 12", "Clear");
  await expect(await exceptionRows(page)).toHaveText([`${SUMMER} Monday 10:00–15:00 instead, and Saturday off`]);

  await button(rows, /^Edit/).click();
  await page.getByRole("dialog").getByLabel("Name").fill("Summer");
  await page.getByRole("dialog").getByLabel("Until").fill("2027-09-15");
  await button(page, "Save").click();
  await expect(rows).toHaveText([/^1 June to 15 September 2027 Summer Monday/]);
  await expectHours(page, "Mon 13 Sep", "5 h");
  await button(page, "Repeat").click();
  await expect(page.getByRole("radio", { name: "Summer, 1 June to 15 September 2027" })).toBeChecked();
  await page.keyboard.press("Escape");

  await button(page, "These dates").click();
  await button(rows, /^Paint in/).click();
  await expect(button(page, "Every week in a season")).toHaveAttribute("aria-pressed", "true");
  await button(rows, /^Remove/).click();
  await expectRule(page, WEEK);
  await expect(button(page, "Every week")).toHaveAttribute("aria-pressed", "true");
});

test("the sentence tells the week, then the season, then each repeat", async ({ page }) => {
  await openWeek(page);
  await chooseRepeat(page, "This weekday of the month");
  await drag(page, "2027-06-12 18:00", "2027-06-12 20:00");
  await chooseRepeat(page, "Every other week");
  await drag(page, "2027-06-08 19:00", "2027-06-08 21:00");
  await chooseRepeat(page, /^Every week$/);
  await chooseSummer(page);
  await retype(page, "2027-06-07", 11, "10:00", "15:00");
  await expect(sentence(page)).toHaveText(
    `${WEEK_IN_WORDS}; ${SUMMER}: Monday 10:00–15:00 instead; also the second Saturday of each month, 18:00–20:00; also every other Tuesday from 8 June 2027, 19:00–21:00.`,
  );
  await expect(problems(page)).toHaveCount(0);
});

test("a yearly closure in a new schedule holds once the week is painted", async ({ page }) => {
  await openRule(page, "FALSE", { week: "2026-12-25" });
  await chooseRepeat(page, "Every year");
  await dayAction(page, "Fri 25", "Clear");
  await expectRule(page, /DEC 25/);
  await chooseRepeat(page, /^Every week$/);
  await drag(page, "2026-12-21 09:00", "2026-12-25 17:00");
  await expect(sentence(page)).toHaveText("Monday to Friday 09:00–17:00, except on 25 December every year.");
  await expectMinutes(page, "2026-12-25", 9, 0);
});

test("clearing Saturday leaves Friday's night, and says so", async ({ page }) => {
  await openWeek(page);
  await retype(page, "2027-06-11", 22, "22:00", "02:00");
  await expectMinutes(page, "2027-06-12", 1, 60);
  await dayAction(page, "Sat 12", "Clear");
  await expect(page.getByText("Friday's night stays on until 02:00.")).toBeVisible();
  await expect(sentence(page)).toHaveText("Monday to Friday 08:30–17:00, and Friday 22:00 to Saturday 02:00.");
  await button(page, "Turn it off").click();
  await expectMinutes(page, "2027-06-12", 1, 0);
});

test("a closure within one alternative is one row, and removing it leaves the weekdays", async ({ page }) => {
  await openRule(page, "($WEEKDAY IN {MON..FRI} AND $DATE != 2026-12-25) OR $WEEKDAY = SAT");
  const rows = await exceptionRows(page);
  await expect(rows).toHaveText(["25 December 2026 off"]);
  await button(rows, /^Remove/).click();
  await expect(sentence(page)).toHaveText("Monday to Saturday all day.");
});

test("each day of a list is a row with its own name, also after the overnight fix", async ({ page }) => {
  const closures = "$DATE NOT IN {\n  DEC 24..DEC 26, // Christmas\n  JAN 1, // New Year\n  MAY 1 // May Day\n}";
  const named = [
    "1 January every year New Year off",
    "1 May every year May Day off",
    "24–26 December every year Christmas off",
  ];
  await openRule(page, `$WEEKDAY = FRI AND $TIME BETWEEN {22:00, 02:00}\nAND ${closures}`, { week: "2027-01-01" });
  const rows = await exceptionRows(page);
  await button(page, "Run until Saturday 02:00").click();
  await expectRule(page, /\$WEEKDAY = SAT/);
  await expect(rows).toHaveText(named);

  await button(rows, "Remove 1 January every year").click();
  await expect(rows).toHaveText(named.slice(1));
  await expectMinutes(page, "2027-01-01", 23, 60);
  await expectMinutes(page, "2027-01-02", 1, 60);
  expect((await ruleText(page)).match(/\/\/.*/g)?.sort()).toEqual(["// Christmas", "// May Day"]);
});
