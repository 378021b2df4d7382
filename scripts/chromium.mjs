import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { fail, succeeds } from "./run.mjs";

/** The headless shell comes first: without a window to set up, each test starts a second sooner. */
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome.exe",
];
const PACKAGE_MANAGERS = {
  "apt-get": [
    ["update"],
    ...["chromium-headless-shell", "chromium"].map((name) => ["install", "-y", "--no-install-recommends", name]),
  ],
  dnf: [["install", "-y", "chromium"]],
  apk: [["add", "chromium"]],
  pacman: [["-S", "--noconfirm", "chromium"]],
  zypper: [["--non-interactive", "install", "chromium"]],
};

function onPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** The browser named in CHROMIUM_PATH, else one on PATH, else Playwright's own. */
export function findChromium() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen) return existsSync(chosen) ? chosen : fail(`CHROMIUM_PATH is ${chosen}, which does not exist.`);
  return NAMES.map(onPath).find(Boolean) ?? [chromium.executablePath()].find(existsSync);
}

function installFromSystem() {
  const manager = Object.keys(PACKAGE_MANAGERS).find(onPath);
  if (!manager) return;
  console.log(`Installing Chromium with ${manager}…`);
  const [command, ...prefix] = process.getuid?.() === 0 ? [manager] : ["sudo", manager];
  for (const args of PACKAGE_MANAGERS[manager]) if (!findChromium()) succeeds(command, [...prefix, ...args]);
}

export function ensureChromium() {
  if (findChromium()) return;
  console.log("No Chromium found. Trying Playwright's download…");
  // A network that drops packets would otherwise hold this for many minutes.
  const env = { PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: "10000", ...process.env };
  succeeds("npx", ["playwright", "install", "--no-shell", "chromium"], { env });
  if (!findChromium()) installFromSystem();
  if (!findChromium()) fail("The browser tests need Chromium. Install it, or set CHROMIUM_PATH to Chrome or Edge.");
}
