// What every browser test needs: a guarded page, a known clock, and the rule's text and week.
import { type BrowserContext, test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

export const HOUR_MS = 3_600_000;
/** Tuesday 24 March 2026. Europe's clocks go forward on the Sunday of this week. */
export const NOW = "2026-03-24T10:30:00Z";

/** Collects what must never happen on any page of a context: an uncaught error, a CSP violation, a foreign request. */
async function watch(context: BrowserContext, baseURL: string, faults: string[]): Promise<void> {
  const { origin } = new URL(baseURL);
  context.on("weberror", (event) => faults.push(`Page error: ${event.error().stack}`));
  context.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  context.on("request", (request) => {
    const url = new URL(request.url());
    if (url.protocol !== "data:" && url.origin !== origin) faults.push(`Request to another origin: ${url}`);
  });
  // A violation that the page catches, such as a probe for `eval`, reaches the console no other way.
  await context.addInitScript(() =>
    addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI }) =>
      console.error(`Content-Security-Policy: ${violatedDirective} blocked ${blockedURI}`),
    ),
  );
}

interface Fixtures {
  faults: string[];
  /** A page in someone else's browser, with storage of its own and the same guard. */
  newVisitor(options?: { locale?: string; timezoneId?: string }): Promise<Page>;
}

export const test = base.extend<Fixtures>({
  faults: [
    async ({ context, baseURL }, use) => {
      const faults: string[] = [];
      await watch(context, baseURL as string, faults);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  newVisitor: async ({ browser, baseURL, faults }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      await watch(context, baseURL as string, faults);
      return context.newPage();
    });
    for (const context of contexts) await context.close();
  },
});

/** Opens an address with the clock set. It runs on from there, since CodeMirror's hover needs time to pass. */
export async function visit(page: Page, address = "./", now = NOW): Promise<void> {
  await page.clock.setSystemTime(now);
  await page.goto(address);
  await expect(page.getByRole("grid", { name: "Week" })).toBeVisible();
  await expect(sentence(page)).not.toHaveText("Reading the rule…");
}

interface LinkOptions {
  tz?: string;
  /** Any date in the week to show. */
  week?: string;
  zero?: "sunday" | "monday";
  region?: string;
  coordinates?: string;
  now?: string;
}

/** Opens a rule by a plain link, in Berlin unless told otherwise. */
export async function openRule(page: Page, rule: string, { now, ...options }: LinkOptions = {}): Promise<void> {
  const fields = Object.entries({ rule, tz: "Europe/Berlin", ...options });
  await visit(page, `./#${fields.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`, now);
}

export function ruleBox(page: Page): Locator {
  return page.getByRole("textbox", { name: "Rule", exact: true });
}

export function sentence(page: Page): Locator {
  return page.locator(".sentence");
}

export function button(within: Page | Locator, name: string | RegExp): Locator {
  return within.getByRole("button", { name, exact: true });
}

export function problems(page: Page): Locator {
  return page.getByRole("list", { name: "Problems" }).getByRole("listitem");
}

/** Selects a tab under the editor and gives its panel. */
export async function openTab(page: Page, name: string): Promise<Locator> {
  await page.getByRole("tablist", { name: "Details" }).getByRole("tab", { name }).click();
  return page.getByRole("tabpanel", { name });
}

/** Replaces an editor's text in one edit, as a paste would. */
export async function setText(box: Locator, text: string): Promise<void> {
  await box.press("ControlOrMeta+a");
  if (text) await box.page().keyboard.insertText(text);
  else await box.press("Backspace");
}

export function setRule(page: Page, text: string): Promise<void> {
  return setText(ruleBox(page), text);
}

/** The rule without its inline hints. CodeMirror draws only the lines near the screen, so this suits short rules. */
export function ruleText(page: Page): Promise<string> {
  return ruleBox(page).evaluate((box) => {
    const copy = box.cloneNode(true) as Element;
    for (const widget of copy.querySelectorAll("[contenteditable=false]")) widget.remove();
    return [...copy.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n");
  });
}

export async function expectRule(page: Page, text: string | RegExp): Promise<void> {
  const polled = expect.poll(() => ruleText(page));
  await (typeof text === "string" ? polled.toBe(text) : polled.toMatch(text));
}

export function cell(page: Page, date: string, hour: number): Locator {
  return page.getByRole("grid", { name: "Week" }).locator(`[data-date="${date}"][data-hour="${hour}"]`);
}

/** Waits until a cell is on for so many minutes, give or take the millisecond by which BETWEEN includes its end. */
export async function expectMinutes(page: Page, date: string, hour: number, minutes: number): Promise<void> {
  const ms = minutes * 60_000;
  await expect(cell(page, date, hour)).toHaveAttribute("data-active-ms", new RegExp(`^(${ms}|${ms + 1})$`));
}

/** Where a wall-clock time such as "2026-03-23 09:15" is on the screen. */
export async function pointAt(page: Page, time: string): Promise<{ x: number; y: number }> {
  const [date, clock] = time.split(" ");
  const [hour, minute] = clock.split(":").map(Number);
  const row = Math.min(hour, 23);
  const box = await cell(page, date, row).boundingBox();
  if (!box) throw new Error(`${time} is not on the screen.`);
  // Near the column's right side, clear of a block's label, and never on the line between two cells.
  const down = Math.min(Math.max((hour - row + minute / 60) * box.height, 1), box.height - 1);
  return { x: box.x + box.width * 0.92, y: box.y + down };
}

/** Drags the mouse between two times, such as "2026-03-23 09:00" and "2026-03-27 24:00". */
export async function drag(page: Page, from: string, to: string): Promise<void> {
  const [start, end] = [await pointAt(page, from), await pointAt(page, to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 2 });
  await page.mouse.up();
}

export async function dayAction(page: Page, day: string, action: string): Promise<void> {
  await button(page, new RegExp(`^${day} (off|\\d+ h)`))
    .and(page.locator(".day-button"))
    .click();
  await button(page, action).click();
}

/** What the page says of the last edit, with its offers. */
export function toast(page: Page): Locator {
  return page.locator(".toast");
}
