import type { Page } from "@playwright/test";
import { cell, expect, expectRule, openRule, pointAt, sentence, test, toast } from "./page.ts";

test.use({ viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true });

const DAILY = "$TIME >= 09:00 AND $TIME < 17:00";
type Point = { x: number; y: number };

/** Opens a rule with the clock stopped, so that a slow machine cannot turn a swipe into a hold. */
async function fingerOn(page: Page, rule: string) {
  await openRule(page, rule);
  await cell(page, "2026-03-25", 12).evaluate((element) => element.scrollIntoView({ block: "center" }));
  await page.clock.pauseAt("2026-03-24T11:00:00Z");
  const session = await page.context().newCDPSession(page);
  const send = (type, ...touchPoints: Point[]) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  return async (from: Point, { holdMs = 0, across = 0, down = 0 } = {}) => {
    await send("touchStart", from);
    await page.clock.runFor(holdMs);
    for (const share of across || down ? [0.25, 0.5, 0.75, 1] : [])
      await send("touchMove", { x: from.x + across * share, y: from.y + down * share });
    await send("touchEnd");
    await page.clock.runFor(100);
  };
}

async function hourPx(page: Page): Promise<number> {
  return (await pointAt(page, "2026-03-25 12:30")).y - (await pointAt(page, "2026-03-25 11:30")).y;
}

test("a swipe turns the week or scrolls, and neither it nor a long press edits", async ({ page }) => {
  const finger = await fingerOn(page, DAILY);
  const inBlock = await pointAt(page, "2026-03-27 13:00");
  await finger(inBlock, { across: -150, down: 6 });
  await expect(cell(page, "2026-03-30", 0)).toBeAttached();
  await finger({ ...inBlock, x: 100 }, { holdMs: 400, across: 150, down: 20 });
  await expect(cell(page, "2026-03-23", 0)).toBeAttached();
  await finger(inBlock, { holdMs: 400, down: 12 });
  await finger(await pointAt(page, "2026-03-24 20:00"), { holdMs: 400 });
  const before = await page.evaluate(() => scrollY);
  await finger(inBlock, { down: -160 });
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(before);
  await expectRule(page, DAILY);
});

test("a held finger paints, erases well inside a block, and resizes near its edge", async ({ page }) => {
  const finger = await fingerOn(page, "FALSE");
  const hour = await hourPx(page);
  await finger(await pointAt(page, "2026-03-25 09:00"), { holdMs: 400, down: 8 * hour });
  await expect(toast(page)).toContainText("Wednesday 09:00–17:00 on.");
  const end = await pointAt(page, "2026-03-25 17:00");
  await finger({ ...end, y: end.y - 10 }, { holdMs: 400, down: 2 * hour });
  await expect(sentence(page)).toHaveText("Wednesday 09:00–19:00.");
  await finger(await pointAt(page, "2026-03-25 12:00"), { holdMs: 400, down: 2 * hour });
  await expect(sentence(page)).toHaveText("Wednesday 09:00–12:00 and 14:00–19:00.");
});

test("a tap selects a block, its handles resize it, and a second tap types its times", async ({ page }) => {
  const finger = await fingerOn(page, "$WEEKDAY = WED AND $TIME >= 12:00 AND $TIME < 12:30");
  const hour = await hourPx(page);
  await finger(await pointAt(page, "2026-03-25 12:15"));
  for (const [edge, down, told] of [
    ["end", 2 * hour, "Wednesday 12:00–14:30."],
    ["start", -hour, "Wednesday 11:00–14:30."],
  ] as const) {
    const box = await page.locator(`[data-edge=${edge}]`).boundingBox();
    expect(Math.min(box.width, box.height)).toBeGreaterThanOrEqual(44);
    await finger({ x: box.x + box.width / 2, y: box.y + box.height / 2 }, { down });
    await expect(sentence(page)).toHaveText(told);
  }
  await finger(await pointAt(page, "2026-03-25 12:45"));
  await expect(page.getByRole("dialog").getByLabel("End")).toHaveValue("14:30");
});

test("the tap that opens a block's times presses nothing in the dialog", async ({ page }) => {
  await openRule(page, DAILY);
  await cell(page, "2026-03-25", 12).evaluate((element) => element.scrollIntoView({ block: "center" }));
  const { x, y } = await pointAt(page, "2026-03-25 13:00");
  await page.touchscreen.tap(x, y);
  await expect(page.locator("[data-edge=end]")).toBeVisible();
  await page.evaluate(() => addEventListener("click", () => document.body.setAttribute("data-clicked", ""), true));
  await page.touchscreen.tap(x, y);
  await expect(page.getByRole("dialog").getByLabel("End")).toHaveValue("17:00");
  await expect(page.locator("body")).not.toHaveAttribute("data-clicked");
});

test("a night has its handles at its two ends, and they stay on their own days", async ({ page }) => {
  const finger = await fingerOn(page, "($WEEKDAY = THU AND $TIME >= 20:00) OR ($WEEKDAY = FRI AND $TIME < 04:00)");
  await finger(await pointAt(page, "2026-03-26 21:30"));
  const box = await page.locator("[data-edge=end]").boundingBox();
  await finger({ x: box.x + box.width / 2, y: box.y + box.height / 2 }, { across: 70, down: await hourPx(page) });
  await expect(sentence(page)).toHaveText("Thursday 20:00 to Friday 05:00.");
});
