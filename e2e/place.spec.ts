import type { Locator, Page } from "@playwright/test";
import { MUSEUM, openDocument } from "./fixtures/documents.ts";
import { button, expect, openRule, problems, test, toast } from "./page.ts";

const TOWNS = "**/towns-*.txt";

const box = (page: Page, name = "Time zone"): Locator => page.getByRole("combobox", { name, exact: true });
const coordinates = (page: Page): Locator => page.getByRole("textbox", { name: "Coordinates" });
const pin = (page: Page): Locator => button(page.getByRole("banner"), /^Place/);

test("a town sets the zone, the holidays and the coordinates in one step", async ({ page }) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await openRule(page, "TRUE");
  expect(fetched.filter((url) => /towns-|date-holidays-/.test(url))).toEqual([]);

  await box(page).fill("springfield, illinois");
  await expect(page.getByRole("option")).toHaveText([/^Springfield, Illinois, United States Zone, holidays and sun/]);
  await box(page).press("Enter");
  await expect(toast(page)).toContainText(
    "time zone America/Chicago, holidays in Illinois, and the sun at 39.8, -89.64",
  );
  await expect(box(page)).toHaveValue("Springfield");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(box(page)).toHaveValue("Europe/Berlin");
  await expect(pin(page)).toHaveText("");
  await page.keyboard.press("ControlOrMeta+Shift+Z");

  await box(page).fill("tokyo");
  await expect(page.getByRole("option")).toContainText([/^Asia\/Tokyo Zone only/, /^Tokyo, /]);
  await box(page).press("Enter");
  await expect(toast(page)).toContainText("still uses holidays in Illinois and the sun at Springfield.");
  await expect(box(page)).toHaveValue("Asia/Tokyo");
  await expect(pin(page)).toHaveText("Illinois");
  await pin(page).click();
  await expect(page.getByText("These coordinates lie far from Asia/Tokyo")).toBeVisible();
});

test("Enter waits for the towns where no zone fits", async ({ page }) => {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(TOWNS, (route) => released.then(() => route.continue()));
  await openRule(page, "TRUE");
  await box(page).fill("Leeds");
  await expect(page.getByRole("progressbar", { name: "Towns" })).toBeVisible();
  await box(page).press("Enter");
  release();
  await expect(toast(page)).toContainText("holidays in England");
});

test("zones do not wait for the towns, which can fail and be tried again", async ({ page }) => {
  let fail = (): void => {};
  const failure = new Promise<void>((resolve) => {
    fail = resolve;
  });
  await page.route(TOWNS, (route) => failure.then(() => route.abort()));
  await openRule(page, "TRUE");
  await box(page).fill("Lisbon");
  await expect(page.getByRole("progressbar", { name: "Towns" })).toBeVisible();
  await box(page).press("Enter");
  await expect(box(page)).toHaveValue("Europe/Lisbon");

  await box(page).fill("Strasbourg");
  fail();
  await expect(page.getByText("The towns could not be loaded.")).toBeVisible();
  await page.unroute(TOWNS);
  await button(page, "Try again").click();
  await page.getByRole("option", { name: "Strasbourg, Bas-Rhin, France" }).click();
  await expect(box(page)).toHaveValue("Strasbourg");
});

test("the region and the coordinates are set and cleared alone", async ({ page }) => {
  await openDocument(page, { ...MUSEUM, version: 2, place: { name: "Atlantis", region: "XX-AT" } });
  await expect(pin(page)).toHaveText("Unknown region");
  await pin(page).click();
  const region = box(page, "Holiday region");
  await expect(region).toHaveValue("XX-AT (unknown)");
  await region.fill("germany");
  await region.press("Enter");
  await expect(page.getByText("only the national holidays.")).toBeVisible();
  await expect(box(page)).toHaveValue("Europe/Berlin");
  await region.fill("bavaria");
  await region.press("Enter");
  await button(page, "Catholic Bavaria").click();
  await expect(region).toHaveValue("Catholic Bavaria, Bavaria, Germany");

  await coordinates(page).fill("148, 11");
  await coordinates(page).press("Enter");
  await expect(page.getByRole("alert").filter({ hasText: "Type the latitude" })).toBeVisible();
  await coordinates(page).fill("48.14° N 11.58° E");
  await coordinates(page).press("Enter");
  await button(page, "Clear the holiday region").click();
  await expect(pin(page)).toHaveText("48.14, 11.58");
  await button(page, "Remove place").click();
  await expect(pin(page)).toHaveText("");
});

test("the browser's location is asked for on request, and rounded", async ({ page, context }) => {
  await context.grantPermissions([]);
  await openRule(page, "TRUE");
  await pin(page).click();
  await button(page, "Use my location").click();
  await expect(page.getByText("The browser was not allowed to give your location.")).toBeVisible();

  await context.grantPermissions(["geolocation"]);
  await context.setGeolocation({ latitude: 52.516275, longitude: 13.377704 });
  await button(page, "Use my location").click();
  await expect(coordinates(page)).toHaveValue("52.52, 13.38");
});

test("an error opens the control, on a phone that has scrolled past it", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 600 });
  await openRule(page, "NOT holiday($DATE)");
  const fix = button(problems(page), "Choose a place");
  await fix.evaluate((element) => element.scrollIntoView());
  await fix.click();
  await expect(pin(page)).toBeInViewport();
  await expect(box(page, "Town")).toBeFocused();
  await page.keyboard.type("edinb");
  await expect(page.getByRole("option").first()).toContainText("Edinburgh, Scotland");
  await page.keyboard.press("Enter");
  await expect(box(page, "Holiday region")).toHaveValue("Scotland, United Kingdom");
  await page.keyboard.press("Escape");
  await expect(box(page, "Town")).toBeHidden();
  await expect(problems(page)).toHaveCount(0);
});
