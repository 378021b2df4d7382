import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { ensureChromium, findChromium } from "../scripts/chromium.mjs";
import { duration, figure, percentile } from "./measure.mjs";
import { longRule, PLACED_RULE, TIME_ZONE, USUAL_RULE } from "./rules.mjs";

const WARM_UP_KEYS = 10;
/** With the warm-up, fewer than the 100 numbers that two digits give. */
const TIMED_KEYS = 80;
/** From the grid's change to the next key: a quick typist. */
const PAUSE_MS = 120;
const MOST_KB = 250;
/** A Sunday on which neither rule is true before 06:00. */
const DAY = "2026-03-22";
const CELL = `[role="gridcell"][data-date="${DAY}"][data-hour="3"]`;

function sizeRow(folder) {
  const tags = readFileSync(join(folder, "index.html"), "utf8").matchAll(/(?:src|href)="([^"]+\.js)"/g);
  const kb = [...tags].reduce((sum, [, file]) => sum + gzipSync(readFileSync(join(folder, file))).length, 0) / 1000;
  assert(kb > 0, "index.html names no script");
  return {
    work: "JavaScript for the first usable screen, gzipped",
    ours: `${figure(kb)} KB`,
    target: `${MOST_KB} KB`,
    isMet: kb <= MOST_KB,
  };
}

/** Runs in the page. Leaves a promise of the time from the next key event until the cell shows the right answer. */
function watchCell([selector, activeMs]) {
  window.keyToGridMs = new Promise((resolve, reject) => {
    let keyMs;
    addEventListener("keydown", (event) => (keyMs = event.timeStamp), { capture: true, once: true });
    const observer = new MutationObserver(() => {
      if (document.querySelector(selector)?.dataset.activeMs !== String(activeMs)) return;
      resolve(performance.now() - keyMs);
      observer.disconnect();
    });
    observer.observe(document.body, { subtree: true, attributeFilter: ["data-active-ms"] });
    setTimeout(() => reject(new Error("The grid did not show the right answer.")), 10_000);
  });
}

/** Types over one digit of a time, so that each key gives a text that is valid, new and changes the grid. */
async function timeKeys(page, url, rule, place) {
  // The number is milliseconds since midnight: 03:00 and a little more.
  const source = `(${rule})\nOR $TIME < 10800100`;
  await page.goto(`${url}#rule=${encodeURIComponent(source)}&tz=${TIME_ZONE}&week=${DAY}${place}`);
  await page.locator(`${CELL}[data-active-ms="100"]`).waitFor();
  await page.getByRole("textbox", { name: "Rule" }).press("ControlOrMeta+End");
  await page.waitForTimeout(1000);
  const times = [];
  const digits = [1, 0, 0];
  for (let key = 0; key < WARM_UP_KEYS + TIMED_KEYS; key++) {
    // One digit changes at a time, and no number comes twice.
    const place = key % 10 === 9 ? 1 : 2;
    digits[place] = (digits[place] + 1) % 10;
    if (place < 2) await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Shift+ArrowLeft");
    await page.waitForTimeout(PAUSE_MS);
    await page.evaluate(watchCell, [CELL, Number(digits.join(""))]);
    await page.keyboard.press(String(digits[place]));
    times.push(await page.evaluate(() => window.keyToGridMs));
    if (place < 2) await page.keyboard.press("End");
  }
  return times.slice(WARM_UP_KEYS);
}

export async function editorRows(folder) {
  ensureChromium();
  const server = await preview({
    configFile: false,
    build: { outDir: folder },
    preview: { host: "127.0.0.1", port: 0 },
  });
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
  async function keyRow(name, rule, mostMs, place = "") {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, locale: "en-GB" });
    const times = await timeKeys(page, server.resolvedUrls.local[0], rule, place);
    await page.close();
    const p95 = percentile(times, 0.95);
    return {
      work: `Keystroke to updated grid, ${name}, p95`,
      ours: duration(p95),
      result: `median ${duration(percentile(times, 0.5))}`,
      target: `${mostMs} ms`,
      isMet: p95 <= mostMs,
    };
  }
  try {
    console.log(`Chromium ${browser.version()}`);
    return [
      await keyRow("a usual rule", USUAL_RULE, 16),
      await keyRow("a rule with holidays and the sun", PLACED_RULE, 16, "&region=DE-BY&coordinates=48.14,11.58"),
      await keyRow("1,000 clauses", longRule(1000), 100),
      sizeRow(folder),
    ];
  } finally {
    await browser.close();
    await server.close();
  }
}
