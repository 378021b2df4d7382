import { button, cell, expect, openRule, openTab, ruleBox, setRule, test } from "./page.ts";

const OFFICE = "$WEEKDAY IN {MON..FRI} AND $TIME >= 09:00 AND $TIME < 17:00";

test("the year marks unusual days and clock changes, and leads to any week", async ({ page }) => {
  const year = page.getByRole("region", { name: "Year" });
  await openRule(page, `${OFFICE} AND $DATE != DEC 25`);
  await expect(year.getByRole("list", { name: "Legend" })).toContainText("Hours on per day: 0 8 h");
  await expect(button(year, /clocks go/)).toHaveCount(2);
  await expect(button(year, /differs from the usual week/)).toHaveAccessibleName(/^Fri 25 Dec 2026: off/);

  await button(year, /^Fri 25 Dec/).click();
  await expect(page.getByRole("heading", { name: /^21–27 Dec(ember)? 2026$/ })).toBeVisible();
  await page.keyboard.press("ArrowLeft");
  await expect(button(year, "Fri 18 Dec 2026: 8 h")).toBeFocused();
  await expect(page.getByRole("heading", { name: /^14–20 Dec(ember)? 2026$/ })).toBeVisible();
  await button(year, "Next year").click();
  await expect(year.getByRole("heading")).toHaveText("2027");
  await expect(cell(page, "2027-12-18", 0)).toBeVisible();
});

test("Why explains a picked cell or a typed instant, and marks the deciding clause", async ({ page }) => {
  const why = page.getByRole("tabpanel", { name: "Why" });
  await openRule(page, `(${OFFICE})\nOR ($WEEKDAY = SAT AND $TIME BETWEEN {10:00, 14:15})`);
  await cell(page, "2026-03-28", 15).click();
  await expect(why).toContainText("Off, Sat 28 Mar 2026");
  await expect(button(why, "false $WEEKDAY = SAT AND …")).toBeAttached();
  await expect(button(why, "true $WEEKDAY = SAT it is Saturday")).toBeAttached();
  await expect(button(why, "false, and decides $TIME BETWEEN {10:00, 14:15} it is 15:00")).toBeInViewport();
  await expect(ruleBox(page).locator(".cm-deciding")).toHaveText("$TIME BETWEEN {10:00, 14:15}");
  await expect(why).toContainText("$DATE 1774656000000 · $TIME 54000000 · $WEEKDAY 6");

  await why.getByRole("textbox", { name: "Instant" }).fill("2026-07-01 09:30");
  await expect(why).toContainText("On, Wed 1 Jul 2026");
  await expect(cell(page, "2026-07-01", 9)).toHaveAttribute("aria-selected", "true");
});

test("Upcoming lists the next times in two zones, leads there, and says when they end", async ({ page }) => {
  await openRule(page, `${OFFICE} AND $DATE <= 2026-03-30`);
  const upcoming = await openTab(page, "Upcoming");
  const times = upcoming.getByRole("listitem");
  await expect(times).toHaveCount(5);
  await expect(times.first()).toHaveText(/^Now, until Tue 24 Mar 2026, 17:00 +5 h \d+ min left$/);
  await expect(times.last()).toHaveText("Mon 30 Mar 2026, 09:00–17:00 8 h");
  await expect(upcoming).toContainText("Never again after that.");

  await upcoming.getByRole("combobox", { name: "Second zone" }).fill("new york");
  await page.keyboard.press("Enter");
  // Berlin's clocks change between these two days, and New York's do not.
  await expect(times.nth(3)).toContainText("Fri 27 Mar 2026, 04:00–12:00 in America/New_York");
  await expect(times.last()).toContainText("Mon 30 Mar 2026, 03:00–11:00 in America/New_York");
  await times.last().getByRole("button").click();
  await expect(cell(page, "2026-03-30", 9)).toHaveAttribute("aria-selected", "true");
});

test("Compare shows what an edit gains and loses, in words, on the week and on the year", async ({ page }) => {
  await openRule(page, OFFICE);
  const compare = await openTab(page, "Compare");
  await expect(compare.getByRole("status")).toHaveText("Same at all times.");
  await setRule(page, OFFICE.replace("MON..FRI", "TUE..SAT"));
  await expect(compare.getByRole("status")).toHaveText(/Gains: Saturday 09:00–17:00.*Loses: Monday 09:00–17:00/);
  await expect(page.getByRole("grid").getByText("+", { exact: true })).toBeVisible();
  await expect(page.getByRole("grid").getByText("−", { exact: true })).toBeVisible();
  await expect(button(page, /^Sat 4 Jul 2026.*gains time/)).toBeAttached();
  await expect(button(page, /^Mon 6 Jul 2026.*loses time/)).toBeAttached();
});

test("Compare takes a pasted rule or link, and finds a difference years away", async ({ page }) => {
  await openRule(page, OFFICE);
  const compare = await openTab(page, "Compare");
  const other = compare.getByRole("textbox", { name: "Compare with" });
  await button(compare, "Something pasted").click();
  await other.fill("NOT $WEEKDAY IN {0, 6} AND $TIME BETWEEN {32400000, 61199999}");
  await expect(compare.getByRole("status")).toHaveText("Same at all times.");
  await other.fill("$TIME >");
  await expect(compare).toContainText("The other rule cannot be used.");

  await other.fill(`${page.url().split("#")[0]}#rule=${encodeURIComponent(`${OFFICE} AND $DATE != 2031-05-06`)}`);
  await button(compare, "First difference: Tue 6 May 2031, 09:00").click();
  await expect(cell(page, "2031-05-06", 9)).toHaveAttribute("aria-selected", "true");
});
