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
  pointAt,
  problems,
  ruleText,
  sentence,
  test,
} from "./page.ts";

const MONDAY = "$WEEKDAY = MON AND $TIME >= 09:00 AND $TIME < 12:00";

test.use({ viewport: { width: 1440, height: 900 } });

async function press(page: Page, key: string, times = 1): Promise<void> {
  for (let count = 0; count < times; count++) await page.keyboard.press(key);
}

/** Fails if the key does not lead there within a page's worth of stops. */
async function tabTo(page: Page, target: Locator, key = "Tab"): Promise<void> {
  for (let count = 0; count < 40 && (await target.and(page.locator(":focus")).count()) === 0; count++)
    await page.keyboard.press(key);
  await expect(target.and(page.locator(":focus"))).toHaveCount(1);
}

function spoken(page: Page, text: string): Locator {
  return page.getByRole("status").filter({ hasText: text });
}

test.describe("weekdays 09:00–17:00, Friday night until 02:00, closed on 25 December", () => {
  test.beforeEach(({ page }) => openRule(page, "", { now: "2026-12-21T08:00:00Z" }));

  async function expectSchedule(page: Page): Promise<void> {
    await expect(sentence(page)).toHaveText(
      /Monday to Friday 09:00–17:00.*Friday 22:00 to Saturday 02:00.*except.* 25 December 2026/,
    );
    await expect(problems(page)).toHaveCount(0);
    await expectMinutes(page, "2026-12-24", 9, 60);
    await expectMinutes(page, "2026-12-25", 9, 0);
    await expectMinutes(page, "2026-12-25", 23, 0);
    await expectMinutes(page, "2026-12-26", 1, 0);
  }

  test("by mouse alone", async ({ page }) => {
    await drag(page, "2026-12-21 09:00", "2026-12-25 17:00");
    await expect(sentence(page)).toHaveText("Monday to Friday 09:00–17:00.");
    await drag(page, "2026-12-25 22:00", "2026-12-25 24:00");
    await expectMinutes(page, "2026-12-25", 23, 60);
    await drag(page, "2026-12-26 00:00", "2026-12-26 02:00");
    await expectMinutes(page, "2026-12-26", 1, 60);
    await button(page, "These dates").click();
    await dayAction(page, "Fri 25", "Clear");
    await expectSchedule(page);

    await button(page, "Next week").click();
    await expect(page.getByText("44 h of this week's 168 h")).toBeVisible();
  });

  test("by keyboard alone", async ({ page }) => {
    await tabTo(page, cell(page, "2026-12-21", 9));
    await press(page, "Shift+ArrowRight", 4);
    await press(page, "Shift+ArrowDown", 7);
    await press(page, "Space");
    await expect(spoken(page, "Monday to Friday 09:00–17:00 on. Every week.")).toBeAttached();

    await press(page, "ArrowDown", 6);
    await press(page, "Enter");
    await expect(page.getByRole("textbox", { name: "Start" })).toBeFocused();
    await press(page, "Tab");
    await page.keyboard.type("02:00");
    await press(page, "Enter");
    await expectMinutes(page, "2026-12-26", 1, 60);
    await expect(cell(page, "2026-12-25", 22)).toBeFocused();

    await tabTo(page, button(page, "These dates"), "Shift+Tab");
    await press(page, "Enter");
    await tabTo(page, button(page, "Fri 25 10 h"));
    await press(page, "Enter");
    await expect(button(page, "All day")).toBeFocused();
    await press(page, "ArrowDown");
    await press(page, "Enter");
    await expectSchedule(page);
  });
});

test("a drag shows its snapped times, Escape cancels it, and a stroke is one step to undo", async ({ page }) => {
  await openRule(page, `// Staff training\n${MONDAY}`);
  const [from, to] = [await pointAt(page, "2026-03-25 13:17"), await pointAt(page, "2026-03-25 15:42")];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y);
  await expect(page.getByText("13:15–15:45")).toBeVisible();
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await expect(page.getByText("13:15–15:45")).toBeHidden();

  await drag(page, "2026-03-23 10:00", "2026-03-23 11:00");
  await expect(sentence(page)).toHaveText("Monday 09:00–10:00 and 11:00–12:00.");
  const painted = await ruleText(page);
  expect(painted).toContain("// Staff training");
  await button(page, "Undo").click();
  await expectRule(page, `// Staff training\n${MONDAY}`);
  await expect(button(page, "Undo")).toBeDisabled();
  await button(page, "Redo").click();
  await expectRule(page, painted);
});

test("a block is resized by its edges and moved by its label, and raw numbers stay raw", async ({ page }) => {
  await openRule(page, "$WEEKDAY = 1 AND $TIME >= 32400000 AND $TIME < 43200000");
  await drag(page, "2026-03-23 12:00", "2026-03-23 14:30");
  await expect(sentence(page)).toHaveText("Monday 09:00–14:30.");
  await drag(page, "2026-03-23 09:00", "2026-03-23 10:00");
  await expect(sentence(page)).toHaveText("Monday 10:00–14:30.");

  const label = await page.getByRole("grid").getByText("10:00–14:30").boundingBox();
  if (!label) throw new Error("The block has no label.");
  const [from, to] = [await pointAt(page, "2026-03-23 10:30"), await pointAt(page, "2026-03-25 12:30")];
  await page.mouse.move(label.x + label.width / 2, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y);
  await page.mouse.up();
  await expectRule(page, "$WEEKDAY = 3 AND $TIME >= 43200000 AND $TIME < 59400000");
});

test("a block's times are typed exactly, overnight included", async ({ page }) => {
  const dialog = page.getByRole("dialog");
  await openRule(page, MONDAY);
  await cell(page, "2026-03-23", 10).dblclick();
  await dialog.getByRole("textbox", { name: "Start" }).fill("25:00");
  await expect(button(dialog, "Save")).toBeDisabled();
  await dialog.getByRole("textbox", { name: "Start" }).fill("21:07");
  await dialog.getByRole("textbox", { name: "End" }).fill("1:30am");
  await expect(dialog.getByRole("status")).toContainText("4 h 23 min, ending the next day");
  await button(dialog, "Save").click();
  await expect(sentence(page)).toHaveText("Monday 21:07 to Tuesday 01:30.");

  await cell(page, "2026-03-24", 0).dblclick();
  await expect(dialog.getByRole("textbox", { name: "Start" })).toHaveValue("21:07");
  await button(dialog, "Remove").click();
  await expectRule(page, "FALSE");
});

test("a day's header copies it, fills it and clears it", async ({ page }) => {
  await openRule(page, MONDAY);
  await dayAction(page, "Mon 23", "Copy to other days…");
  await page.getByRole("checkbox", { name: "Tue" }).check();
  await page.getByRole("checkbox", { name: "Wed" }).check();
  await button(page, "Copy").click();
  await expect(sentence(page)).toHaveText("Monday to Wednesday 09:00–12:00.");
  await dayAction(page, "Sat 28", "All day");
  await expect(button(page, "Sat 28 24 h")).toBeVisible();
  await dayAction(page, "Mon 23", "Clear");
  await expect(page.getByText("30 h of this week's 167 h")).toBeVisible();
  await expectMinutes(page, "2026-03-23", 9, 0);
});

test("a changed block keeps its campaign's dates, also when its edge is dragged across days", async ({ page }) => {
  await openRule(page, `$DATE IN {2026-03-01..2026-03-31} AND ${MONDAY.replace("= MON", "IN {MON..WED}")}`);
  await drag(page, "2026-03-23 12:00", "2026-03-25 14:00");
  await expect(sentence(page)).toHaveText("Monday to Wednesday 09:00–14:00, 1–31 March 2026.");
});

test("a night moves whole, and a block does not move to a day that its dates leave out", async ({ page }) => {
  const moveLabel = async (label: string, from: string, to: string): Promise<void> => {
    await page.getByRole("grid").getByText(label).hover({ force: true });
    const [box, start, end] = [
      await page.getByRole("grid").getByText(label).boundingBox(),
      await pointAt(page, from),
      await pointAt(page, to),
    ];
    await page.mouse.down();
    await page.mouse.move(end.x, box.y + box.height / 2 + end.y - start.y, { steps: 2 });
    await page.mouse.up();
  };
  await openRule(
    page,
    "$DATE <= 2026-03-28 AND ($WEEKDAY = FRI AND $TIME >= 22:00 OR $WEEKDAY = SAT AND $TIME < 02:00)",
  );
  await moveLabel("22:00–24:00", "2026-03-27 22:30", "2026-03-27 21:30");
  await expect(sentence(page)).toContainText("Friday 21:00 to Saturday 01:00");
  await moveLabel("21:00–24:00", "2026-03-27 21:30", "2026-03-29 21:30");
  await expect(page.getByText(/^The block stays/)).toBeVisible();
  await expectMinutes(page, "2026-03-27", 21, 60);
});

test("a night is copied whole, and erasing its evening offers the morning too", async ({ page }) => {
  await openRule(page, "($WEEKDAY = FRI AND $TIME >= 22:00) OR ($WEEKDAY = SAT AND $TIME < 02:00)");
  await dayAction(page, "Fri 27", "Copy to other days…");
  await page.getByRole("checkbox", { name: "Sat" }).check();
  await button(page, "Copy").click();
  await expect(sentence(page)).toHaveText("Friday and Saturday 22:00–02:00 the next day.");
  await cell(page, "2026-03-27", 22).focus();
  await page.keyboard.press("Shift+ArrowDown");
  await page.keyboard.press("Space");
  await button(page, "Turn it off").click();
  await expect(sentence(page)).toHaveText("Saturday 22:00 to Sunday 02:00.");
});

test("a season limits a weekly stroke to its dates", async ({ page }) => {
  await openRule(page, "FALSE");
  await button(page, "Repeat").click();
  await page.getByLabel("From", { exact: true }).fill("2026-03-24");
  await page.getByLabel("Until").fill("2026-03-31");
  await page.keyboard.press("Escape");
  await drag(page, "2026-03-24 09:00", "2026-03-25 10:00");
  await expectMinutes(page, "2026-03-25", 9, 60);
  await button(page, "Next week").click();
  await expectMinutes(page, "2026-03-31", 9, 60);
  await expectMinutes(page, "2026-04-01", 9, 0);
  await button(page, "Examples").click();
  await button(page, /^Late bar/).click();
  await expect(button(page, "Every week")).toHaveAttribute("aria-pressed", "true");
});

for (const [choice, ...dates] of [
  ["Every other week", "Tue 7 Apr", "Tue 31 Mar"],
  ["This weekday of the month", "Tue 28 Apr", "Tue 21 Apr"],
]) {
  test(`a stroke repeats: ${choice}`, async ({ page }) => {
    await openRule(page, "FALSE");
    await button(page, "Repeat").click();
    await page.getByRole("radio", { name: choice }).check();
    await page.keyboard.press("Escape");
    await drag(page, "2026-03-24 09:00", "2026-03-24 10:00");
    await expect(button(page, new RegExp(`^${dates[0]} 2026: 1 h`))).toBeAttached();
    await expect(button(page, new RegExp(`^${dates[1]} 2026: off`))).toBeAttached();
    await expect(problems(page)).toHaveCount(0);
  });
}

test("a yearly exception outlasts a weekly stroke, and can be visited and removed", async ({ page }) => {
  await openRule(page, "$TIME >= 09:00 AND $TIME < 17:00", { week: "2026-12-25" });
  await button(page, "Repeat").click();
  await page.getByRole("radio", { name: "Every year" }).check();
  await page.keyboard.press("Escape");
  await dayAction(page, "Fri 25", "Clear");
  await expectRule(page, /DEC 25/);

  await button(page, "Repeat").click();
  await page.getByRole("radio", { name: "Every week" }).check();
  await page.keyboard.press("Escape");
  await drag(page, "2026-12-25 18:00", "2026-12-25 20:00");
  await expect(spoken(page, "25 December 2026 has an exception")).toBeAttached();
  await expectMinutes(page, "2026-12-25", 18, 0);
  await button(page, "Today").click();
  await expectMinutes(page, "2026-03-27", 18, 60);

  const exceptions = await openTab(page, "Exceptions");
  await button(exceptions, /^(?!Remove).*25 December/).click();
  await expectMinutes(page, "2026-12-25", 9, 0);
  await button(exceptions, /^Remove/).click();
  await expectMinutes(page, "2026-12-25", 18, 60);
  await expect(exceptions).toContainText("No exceptions");
});
