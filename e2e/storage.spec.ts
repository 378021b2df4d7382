import { readFileSync } from "node:fs";
import {
  choose,
  DOCUMENT_KEY,
  downloaded,
  edit,
  expectStored,
  fillStorage,
  fixture,
  linkTo,
  MUSEUM,
  noise,
  openDocument,
  ruleTabs,
  selectRule,
  store,
  storedTexts,
} from "./fixtures/documents.ts";
import {
  button,
  expect,
  expectMinutes,
  expectRule,
  openRule,
  openTab,
  sentence,
  setRule,
  test,
  toast,
  visit,
} from "./page.ts";

test.use({ serviceWorkers: "block" });

const [EARLY, LATE] = ["$TIME < 05:00", "$TIME >= 21:00"];

test("an edit outlives a reload at once, and the closing of its tab", async ({ page, context }) => {
  await openDocument(page);
  await selectRule(page, "Night");
  await setRule(page, EARLY);
  await page.reload();
  await expectRule(page, EARLY);
  await expect(page.getByText("Saved in this browser")).toBeVisible();

  await setRule(page, LATE);
  await page.close();
  const next = await context.newPage();
  await visit(next);
  await selectRule(next, "Night");
  await expectRule(next, LATE);
  expect(await storedTexts(next)).toHaveLength(1);
});

test("schedules are named, duplicated, switched, and deleted with undo", async ({ page }) => {
  await visit(page);
  await choose(page, "Harbour café", "New schedule");
  await setRule(page, EARLY);
  await button(page, "Untitled schedule").click();
  await page.getByRole("textbox", { name: "Schedule name" }).fill("Gate");
  await page.keyboard.press("Escape");
  await choose(page, "Gate", "Duplicate schedule");
  await setRule(page, LATE);
  await choose(page, "Gate (copy)", "Gate");
  await expectRule(page, EARLY);

  await choose(page, "Gate", "Delete schedule");
  await expectRule(page, LATE);
  expect(await storedTexts(page)).toEqual([expect.stringContaining(LATE)]);
  await button(page.getByRole("status"), "Undo").click();
  await expectRule(page, EARLY);
  await expect(page).toHaveTitle("Gate · Daypart");
  expect(await storedTexts(page)).toHaveLength(2);

  await choose(page, "Gate", "Delete schedule");
  await choose(page, "Gate (copy)", "Delete schedule");
  await choose(page, "Untitled schedule", "Bring back “Gate”");
  await expectRule(page, EARLY);
  await expectStored(page, EARLY);
});

test("a deleted schedule and a removed rule come back after a reload, and storage is asked to last", async ({
  page,
}) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => Boolean(Object.assign(sessionStorage, { persist: "asked" }));
  });
  await openDocument(page);
  await selectRule(page, "Tours");
  await choose(page, "Name, colour and priority", "Remove");
  await choose(page, "Museum foyer", "Delete schedule");
  await page.reload();
  await choose(page, "Untitled schedule", "Bring back “Museum foyer”");
  await expect(ruleTabs(page)).toHaveCount(4);
  await choose(page, "Name, colour and priority", "Bring back “Tours”");
  await expectRule(page, MUSEUM.rules[2].source);
  expect(await page.evaluate(() => sessionStorage.persist)).toBe("asked");
});

test("bringing a schedule back keeps what was edited after Back", async ({ page }) => {
  await openDocument(page);
  await edit(page, EARLY);
  await choose(page, "Museum foyer", "Delete schedule");
  await page.goBack();
  await expectRule(page, EARLY);
  await edit(page, LATE);
  await choose(page, "Museum foyer", "Bring back");
  await expectRule(page, EARLY);
  await choose(page, "Museum foyer (brought back)", "Museum foyer");
  await expectRule(page, LATE);
});

test("schedules open and reload while the browser refuses changes to its history", async ({ page }) => {
  await visit(page);
  await page.evaluate(() => {
    history.pushState = history.replaceState = () => {
      throw new DOMException("Too many", "SecurityError");
    };
  });
  await choose(page, "Harbour café", "New schedule");
  await edit(page, EARLY);
  await page.reload();
  await expectRule(page, EARLY);
});

test("a link never overwrites saved work, not even a link to the same schedule", async ({ page }) => {
  await openDocument(page);
  await edit(page, EARLY);
  const [saved] = await storedTexts(page);
  await page.goto(linkTo(MUSEUM));
  await expectRule(page, MUSEUM.rules[0].source);
  await edit(page, LATE);
  expect(await storedTexts(page)).toContain(saved);
  await expect(page).toHaveTitle("Museum foyer 2 · Daypart");
  await page.goBack();
  await expectRule(page, EARLY);
});

test("a schedule can be deleted, and brought back at once, when storage is full to the last character", async ({
  page,
}) => {
  await openRule(page, "TRUE");
  await edit(page, EARLY);
  await fillStorage(page);
  await choose(page, "Shared rule", "Delete schedule");
  await expect(toast(page)).toContainText("no room for it in the bin");
  expect(await storedTexts(page)).toEqual([]);
  await button(toast(page), "Undo").click();
  await expectStored(page, EARLY);
});

test("a tab does not claim to be saved once storage has been cleared", async ({ page, context }) => {
  await openDocument(page);
  await edit(page, EARLY);
  const other = await context.newPage();
  await other.goto("./icon.svg");
  await other.evaluate(() => localStorage.clear());
  const isTruthful = async (): Promise<boolean> =>
    (await page.getByText("Saved in this browser").isVisible()) === (await storedTexts(other)).length > 0;
  await expect.poll(isTruthful).toBe(true);
  await expectRule(page, EARLY);
});

test("full storage is said plainly, loses nothing, and saves again once there is room", async ({ page }) => {
  await openRule(page, "TRUE");
  await edit(page, EARLY);
  await fillStorage(page);
  const longer = `${EARLY} // This comment takes more room than is left`;
  await setRule(page, longer);
  const alert = page.getByRole("alert");
  await expect(alert).toContainText("storage is full");
  await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
  expect((await downloaded(page, () => button(alert, /^Download/).click())).text).toContain(longer);
  await expectStored(page, EARLY);

  const asked = page.waitForEvent("dialog").then((dialog) => dialog.accept().then(() => dialog.type()));
  await page.reload();
  expect(await asked).toBe("beforeunload");
  await expectRule(page, longer);
  await expect(alert).toContainText("storage is full");
  await page.evaluate(() => localStorage.removeItem(`filler ${2 ** 22}`));
  await edit(page, LATE);
  await expect(alert).toHaveCount(0);
});

test("with storage blocked the editor works, says so, and offers the file", async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied for this document.", "SecurityError");
      },
    }),
  );
  await visit(page);
  await setRule(page, EARLY);
  await expect(page.getByRole("alert")).toContainText("blocks storage");
  await page.reload();
  await expectRule(page, EARLY);

  await choose(page, "Harbour café", "New schedule");
  const left = page.getByRole("alert").filter({ hasText: "“Harbour café” could not be saved" });
  expect((await downloaded(page, () => button(left, /^Download/).click())).text).toContain(EARLY);
});

test("damaged and newer data is reported and kept, whatever is saved after it", async ({ page }) => {
  const [cut, newer] = ['{"version":1,"name":"Cut","rules":[{"sou', '{"version":99,"name":"Next","layers":[]}'];
  await store(page, { [`${DOCUMENT_KEY}cut`]: cut, [`${DOCUMENT_KEY}newer`]: newer, "daypart:preferences": "{" });
  await visit(page);
  for (const [reason, original] of [
    ["not valid JSON", cut],
    ["newer Daypart", newer],
  ]) {
    const alert = page.getByRole("alert").filter({ hasText: reason });
    expect((await downloaded(page, () => button(alert, /^Download/).click())).text).toBe(original);
  }
  await edit(page, EARLY);
  expect(await storedTexts(page)).toEqual(expect.arrayContaining([cut, newer]));

  await button(page, "Delete it here").first().click();
  expect(await storedTexts(page)).not.toContain(cut);
  await button(page.getByRole("status"), "Undo").click();
  expect(await storedTexts(page)).toContain(cut);
});

test("a schedule that is damaged while open is not written over", async ({ page }) => {
  await openDocument(page);
  await edit(page, EARLY);
  await page.evaluate((prefix) => {
    for (const key of Object.keys(localStorage)) if (key.startsWith(prefix)) localStorage.setItem(key, "{cut");
  }, DOCUMENT_KEY);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("could not be read");
  await expectRule(page, EARLY);
  await edit(page, LATE);
  expect(await storedTexts(page)).toContain("{cut");
});

// The fixture is what people's browsers hold. Never edit it: a new layout gets a new fixture beside it.
test("storage from the first release still opens", async ({ page }) => {
  await store(page, JSON.parse(readFileSync(fixture("storage-v1.json"), "utf8")));
  await visit(page);
  await expect(ruleTabs(page)).toContainText(["Fresh bread", "Advent, disabled"]);
  await expect(page.getByRole("combobox", { name: "Time zone", exact: true })).toHaveValue("Europe/Vienna");
  await expectMinutes(page, "2026-03-23", 6, 30);
  await expect((await openTab(page, "Data")).getByRole("textbox")).toHaveText('{ "loaves":');

  await button(page, "Settings").click();
  await expect(page.locator(":popover-open option:checked")).toHaveText([
    "Sunday",
    "12 hours",
    "5 min",
    "Dark",
    "Monday",
  ]);
  await page.keyboard.press("Escape");
  await choose(page, "Bäckerei", "Depot");
  await expectRule(page, "$TIME < 43200000");
  await expect(sentence(page)).toContainText("Every day");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("storage with revisions and a bin opens", async ({ page }) => {
  await store(page, JSON.parse(readFileSync(fixture("storage-v2.json"), "utf8")));
  await visit(page);
  await expectRule(page, "$TIME < 12:00");
  await choose(page, "Name, colour and priority", "Bring back “Waffles”");
  await expectRule(page, "$WEEKDAY = SAT");
  await choose(page, "Kiosk", "Bring back “Ferry”");
  await expectRule(page, "$WEEKDAY = SUN");
});

test("a link too long for chat and mail says so and offers the file", async ({ page }) => {
  await openRule(page, "TRUE");
  await button(page, "Share link").click();
  await expect(page.getByRole("textbox", { name: "Address", exact: true })).toBeVisible();
  await expect(page.getByText("too long")).toBeHidden();
  await page.keyboard.press("Escape");

  const rule = `TRUE // ${noise(2500)}`;
  await setRule(page, rule);
  await button(page, "Share link").click();
  await expect(page.getByText("too long")).toBeVisible();
  expect((await downloaded(page, () => button(page, "Download the file").click())).text).toContain(rule);
});
