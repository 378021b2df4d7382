// Nothing changes that its user did not ask for, and nothing is left unchanged in silence.
import { choose, MUSEUM, openDocument } from "./fixtures/documents.ts";
import {
  button,
  cell,
  drag,
  expect,
  expectRule,
  openRule,
  openTab,
  problems,
  ruleBox,
  setRule,
  test,
  toast,
} from "./page.ts";

test("Enter after a whole word starts a line", async ({ page }) => {
  await openRule(page, "TRUE");
  for (const [start, word] of [
    ["$WEEKDAY = ", "Fri"],
    ["$WEEKDAY = ", "sun"],
    ["$TIME > ", "5:00"],
    ["", "open"],
  ]) {
    await setRule(page, start);
    await ruleBox(page).pressSequentially(word);
    // Long enough for a list to open and to take Enter.
    await page.clock.runFor(400);
    await page.keyboard.press("Enter");
    await page.keyboard.insertText("AND");
    await expectRule(page, `${start}${word}\nAND`);
  }
});

test("an example leaves the clause that Why selected, and a night on one day is asked about", async ({ page }) => {
  await openRule(page, "$WEEKDAY = FRI");
  await button(await openTab(page, "Why"), /WEEKDAY = FRI/).click();
  await button(await openTab(page, "Reference"), /Overnight$/).click();
  await expectRule(page, /^\$WEEKDAY = FRI\s+AND/);
  await button(problems(page), "Run until Saturday 06:00").click();
  await expect(cell(page, "2026-03-28", 5)).toHaveAttribute("data-active-ms", "3600000");
});

test("Why keeps the time while a date is typed, and takes a weekday", async ({ page }) => {
  await openRule(page, "$WEEKDAY = SAT");
  const panel = await openTab(page, "Why");
  const instant = panel.getByRole("textbox", { name: "Instant" });
  for (const [typed, day, time] of [
    ["2027-01-04", "Off, Mon 4 Jan 2027", "11:30"],
    ["Saturday 3pm", "On, Sat 9 Jan 2027", "15:00"],
  ]) {
    await instant.selectText();
    await instant.pressSequentially(typed);
    await instant.press("Enter");
    await expect(panel).toContainText(day);
    await expect(instant).toHaveValue(time);
  }
});

test("the report's hours stay with their schedule", async ({ page }) => {
  await openDocument(page);
  const within = (await openTab(page, "Report")).getByRole("combobox");
  await within.selectOption({ label: MUSEUM.rules[0].name });
  await choose(page, "Museum foyer", "Duplicate schedule");
  await expect(within.locator("option:checked")).toHaveText("All hours");
});

test("the zone picker takes what was clearly meant, and says when it keeps the zone", async ({ page }) => {
  await openRule(page, "TRUE");
  const zone = page.getByRole("combobox", { name: "Time zone", exact: true });
  for (const [typed, told] of [
    ["Atlantis", "No zone fits “Atlantis”, so it stays Europe/Berlin."],
    ["America", "Several zones fit “America”, so it stays Europe/Berlin."],
    ["tokyo", "Changed the time zone to Asia/Tokyo."],
  ]) {
    await zone.fill(typed);
    await zone.blur();
    await expect(toast(page)).toContainText(told);
  }
});

test("a clock of 12 hours holds in painted text, the times dialog and the list of schedules", async ({ page }) => {
  await page.addInitScript(() => localStorage.setItem("daypart:preferences", '{"hour12":true}'));
  await openRule(page, "$WEEKDAY = SUN");
  await expect(page.getByRole("grid").getByText("All day")).toBeAttached();
  await drag(page, "2026-03-23 14:00", "2026-03-23 16:00");
  await expectRule(page, /2pm.*4pm/);
  await cell(page, "2026-03-25", 3).dblclick();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Start", { exact: true }).fill("9");
  await dialog.getByLabel("End", { exact: true }).fill("5");
  await expect(dialog.getByRole("status")).toContainText("9 am–5 pm is 8 h.");
  await button(dialog, "Save").click();
  await choose(page, "Shared rule", "New schedule");
  await button(page, "Untitled schedule").click();
  await expect(button(page, /^Shared rule/)).toContainText("10:30 am");
});

test("a dialog tells of too long a range in its own words", async ({ page }) => {
  await openRule(page, "TRUE");
  await choose(page, "Export", "Spreadsheet");
  await page.getByRole("dialog").getByLabel("Until").fill("2999-01-01");
  await expect(page.getByRole("dialog").getByRole("alert")).toHaveText(
    /^[^`]* The range is longer than the limit[^`]*$/,
  );
});

test("Copy for device writes within the click itself, as Safari demands", async ({ page }) => {
  await openRule(page, "$TIME < 05:00");
  await page.waitForLoadState("networkidle");
  await page.evaluate(() => {
    navigator.clipboard.writeText = async () => {
      if (!("isInClick" in window)) throw new DOMException("Not allowed", "NotAllowedError");
    };
  });
  await button(page, "Copy for device").evaluate((element: HTMLElement) => {
    Object.assign(window, { isInClick: true });
    element.click();
    Reflect.deleteProperty(window, "isInClick");
  });
  await expect(toast(page)).toContainText("Copied for the device: $TIME < 18000000");
});
