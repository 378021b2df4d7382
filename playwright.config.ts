import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.mjs";
import { BASE_PATH, PORT } from "./scripts/preview.config.ts";

// E2E_PORT chooses the port, and E2E_DIST the built folder. Tests open "./": "/" would leave the sub-path.
const baseURL = `http://127.0.0.1:${PORT}${BASE_PATH}`;

/** These take half of the browser's time, so they wait for the release checks. */
const SLOW = ["accessibility", "offline", "links", "place", "schedules", "touch", "transfer"].map(
  (name) => `${name}.spec.ts`,
);

export default defineConfig({
  testDir: "e2e",
  // By port, so that one run does not clear the results of another. Vite lets only one serve at a time.
  outputDir: `test-results/${PORT}`,
  projects: [
    { name: "quick", testIgnore: SLOW },
    { name: "release", testMatch: SLOW },
  ],
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL,
    locale: "en-GB",
    timezoneId: "Europe/London",
    // Filling the offline cache would double the cost of opening a page. offline.spec.ts allows it.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] },
  },
  webServer: { command: "npx vite preview --config scripts/preview.config.ts", url: baseURL },
});
