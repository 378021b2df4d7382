import {
  button,
  cell,
  drag,
  expect,
  expectMinutes,
  expectRule,
  openRule,
  problems,
  ruleBox,
  sentence,
  setRule,
  test,
  visit,
} from "./page.ts";

const OFFICE = "$WEEKDAY IN {MON..FRI} AND $TIME >= 09:00 AND $TIME < 17:00";

test("the first visit shows an example in the browser's zone, and the menu holds more", async ({ page }) => {
  await visit(page);
  await expect(page.getByRole("combobox", { name: "Time zone" })).toHaveValue("Europe/London");
  await expect(sentence(page)).toContainText("Monday to Friday 08:30–17:00");
  await expect(problems(page)).toHaveCount(0);
  await expectMinutes(page, "2026-03-23", 8, 30);

  await button(page, "Examples").click();
  await button(page, /^Late bar/).click();
  await expect(sentence(page)).toContainText("Friday and Saturday 21:00–02:00");
  await expectMinutes(page, "2026-03-28", 1, 60);
});

test("on a laptop the whole editor fits without a scroll bar", async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await visit(page);
  await expect(page.getByRole("region", { name: "Year" })).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(900);
});

test("typing a rule draws its week and says what it means", async ({ page }) => {
  const rule = "$WEEKDAY IN {MON, TUE} AND $TIME BETWEEN {09:30, 17:00}";
  await openRule(page, "FALSE");
  await setRule(page, "");
  await ruleBox(page).pressSequentially(rule);
  await expectRule(page, rule);
  await expect(sentence(page)).toHaveText("Monday and Tuesday 09:30–17:00.");
  await expectMinutes(page, "2026-03-24", 9, 30);
  await expectMinutes(page, "2026-03-25", 9, 0);
  await expect(page.getByText("15 h of this week's 167 h")).toBeVisible();
});

test("an error keeps the last good week, marked as out of date, until it is repaired", async ({ page }) => {
  const heatmap = page.getByRole("region", { name: "Heatmap" });
  await openRule(page, OFFICE);
  await setRule(page, `${OFFICE} AND`);
  await expect(problems(page)).toHaveText([/AND/]);
  await expect(ruleBox(page).locator(".cm-lintRange-error")).toHaveText("AND");
  await expect(heatmap.getByRole("status")).toHaveText("Out of date Painting is off while the rule has an error.");
  await expect(page.getByRole("region", { name: "Year" })).toContainText("Out of date");
  await expectMinutes(page, "2026-03-23", 9, 60);

  await drag(page, "2026-03-28 10:00", "2026-03-28 12:00");
  await ruleBox(page).press("ControlOrMeta+End");
  await page.keyboard.insertText(" $WEEKDAY != MON");
  await expectRule(page, `${OFFICE} AND $WEEKDAY != MON`);
  await expectMinutes(page, "2026-03-23", 9, 0);
  await expect(problems(page)).toHaveCount(0);
  await expect(page.getByText("Out of date")).toHaveCount(0);
});

test("a problem leads to its place in the text", async ({ page }) => {
  await openRule(page, "$TIME >= 09:00\nAND $weekdy = MON");
  await button(problems(page), /\$weekdy.*\$WEEKDAY.* 2:5$/).click();
  await expect(ruleBox(page)).toBeFocused();
  await page.keyboard.insertText("$WEEKDAY");
  await expectRule(page, "$TIME >= 09:00\nAND $WEEKDAY = MON");
  await expect(problems(page)).toHaveCount(0);
});

test("a rule of a mebibyte takes keys while its week is still being worked out", async ({ page }) => {
  test.slow();
  // Holds back the worker's answers, so that "while" does not depend on the machine's speed.
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    const released = new Promise((resolve) => addEventListener("release-worker", resolve));
    Worker.prototype.postMessage = function (message) {
      released.then(() => postMessage.call(this, message));
    };
  });
  const line = "($DATE = 2026-03-23 AND $TIME >= 09:00 AND $TIME < 10:00) OR\n";
  const heatmap = page.getByRole("region", { name: "Heatmap" });
  await openRule(page, "FALSE");
  await ruleBox(page).press("ControlOrMeta+a");
  await ruleBox(page).evaluate(
    (box, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    },
    `${line.repeat(Math.floor((2 ** 20 - 20) / line.length))}$WEEKDAY = `,
  );
  await page.keyboard.type("SAT");
  await expect(ruleBox(page).locator(".cm-line").last()).toHaveText("$WEEKDAY = SAT");
  await expect(heatmap).toHaveAttribute("aria-busy", "true");

  await page.evaluate(() => dispatchEvent(new Event("release-worker")));
  await expect(cell(page, "2026-03-28", 12)).toHaveAttribute("data-active-ms", "3600000", { timeout: 25_000 });
  await expectMinutes(page, "2026-03-23", 9, 60);
});

test("a week that has never been drawn is not called off", async ({ page }) => {
  await openRule(page, "$WEEKDAY = MON AND");
  const heatmap = page.getByRole("region", { name: "Heatmap" });
  const totals = heatmap.getByText(/^off$|of this week's/).filter({ visible: true });
  await expect(heatmap).toContainText("the rule has an error");
  await expect(totals).toHaveCount(0);
  await setRule(page, "$WEEKDAY = MON");
  await expect(totals).toHaveCount(7);
});
