// Takes the README's picture from the built editor.
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { findChromium } from "./chromium.mjs";

const RULE = `// Weekdays, Saturday brunch, late on Friday
(
  ($WEEKDAY IN {1, 2, 3, 4, 5}
    AND $TIME BETWEEN {30600000, 61200000})
  OR ($WEEKDAY = SAT AND $TIME BETWEEN {10:00, 14:15})
  OR ($WEEKDAY = FRI AND $TIME BETWEEN {22:00, 02:00})
)
AND $DATE NOT IN {2026-12-24..2026-12-26}`;

const server = await preview({ configFile: "scripts/preview.config.ts" });
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--font-render-hinting=none"] });
const page = await browser.newPage({
  viewport: { width: 1440, height: 900 },
  locale: "en-GB",
  timezoneId: "Europe/Berlin",
});
await page.clock.setFixedTime("2026-03-24T10:30:00Z");
await page.goto(server.resolvedUrls.local[0]);
await page.getByRole("textbox", { name: "Rule" }).fill(RULE);
await page.getByRole("button", { name: /^Run until/ }).waitFor();
await page.locator('[data-date="2026-03-28"][data-hour="15"]').click();
await page.mouse.move(0, 0);
await page.getByText("Saved in this browser").waitFor();
await page.screenshot({ path: "docs/screenshot.png" });
await browser.close();
await server.close();
