import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test as base, expect, type Page } from "@playwright/test";
import { choose, downloaded, linkTo, pickFile, ruleTabs } from "./fixtures/documents.ts";
import { button, expectMinutes, expectRule, openTab, setRule, visit } from "./page.ts";

interface Host {
  url: string;
  /** With the name of a script, the release no longer has that file. */
  release(file?: string): void;
  stop(): void;
}

/**
 * A host of the test's own in front of the built editor, since a browser's check for a new service worker cannot be
 * routed. It is another origin, so these tests do without the guard in page.ts.
 */
const test = base.extend<{ host: Host }>({
  host: async ({ baseURL, context }, use) => {
    const { origin, pathname } = new URL(baseURL as string);
    let suffix = "";
    let dropped = /^$/;
    const server = createServer(async ({ url = "" }, response) => {
      if (url.endsWith("/menu/"))
        return void response.writeHead(200, { "Content-Type": "text/html" }).end("Soup of the day");
      const built = await fetch(origin + url);
      const body = Buffer.from(await built.arrayBuffer());
      response.writeHead(built.status, {
        "Content-Type": built.headers.get("Content-Type") ?? "",
        "Cache-Control": "no-store",
      });
      const worker = String(body).replace(dropped, "") + suffix;
      response.end(url.endsWith("/sw.js") ? worker : body);
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    const errors: Error[] = [];
    context.on("weberror", (event) => errors.push(event.error()));
    const stop = (): void => server.close().closeAllConnections();
    await use({
      url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${pathname}`,
      release: (file) => {
        if (file) dropped = new RegExp(`\\{url:"assets/${file}-[^}]*\\},`);
        suffix += "\n// The next release";
      },
      stop,
    });
    stop();
    expect(errors).toEqual([]);
  },
});

test.use({ serviceWorkers: "allow" });

async function visitOnce(page: Page, { url }: Host): Promise<void> {
  await visit(page, url);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
}

test("after one visit the editor works offline, with the parts that were never opened", async ({ page, host }) => {
  await visitOnce(page, host);
  host.stop();
  await page.goto("about:blank");
  await visit(page, `${host.url}#rule=$TIME < 05:00`);
  await expectMinutes(page, "2026-03-24", 4, 60);
  await button(await pickFile(page, "canteen.csv"), "Open as a new schedule").click();
  await expect(await openTab(page, "Report")).toContainText("Mon–Fri 11:00–12:00");
  expect((await downloaded(page, () => choose(page, "Export", "Picture"))).name).toMatch(/\.png$/);
  await page.reload();
  await expect(ruleTabs(page)).toContainText(["Porridge", "Soup", "Closed"]);
});

test("the editor can be installed from a sub-path", async ({ page, request, baseURL }) => {
  await visit(page);
  const address = await page.locator("link[rel=manifest]").evaluate((link: HTMLLinkElement) => link.href);
  const manifest = await (await request.get(address)).json();
  expect(manifest).toMatchObject({ name: "Daypart", display: "standalone" });
  expect(new URL(manifest.start_url, address).href).toBe(baseURL);
  for (const size of [192, 512]) {
    const icon = manifest.icons.find(({ sizes }: { sizes: string }) => sizes === `${size}x${size}`);
    const png = await (await request.get(new URL(icon.src, address).href)).body();
    expect(png.readUInt32BE(16)).toBe(size);
  }
});

for (const when of ["first", "later"]) {
  test(`an update on a ${when} visit waits to be asked for, and keeps the edit`, async ({ page, host }) => {
    await visitOnce(page, host);
    if (when === "later") await page.reload();
    await setRule(page, "$TIME < 05:00");
    host.release();
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    const alert = page.getByRole("alert");
    await expect(alert).toContainText("A new version");

    await setRule(page, "$TIME < 06:00");
    await Promise.all([page.waitForEvent("load"), button(alert, "Reload").click()]);
    await expectRule(page, "$TIME < 06:00");
    expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
  });
}

test("an update reloads only the tab that asks, and the other keeps its own files", async ({ page, context, host }) => {
  await visitOnce(page, host);
  const other = await context.newPage();
  await visit(other, host.url);
  await other.evaluate(() => Object.assign(window, { isOld: true }) && undefined);
  host.release("Report");
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(other.getByRole("alert")).toContainText("A new version");
  await Promise.all([page.waitForEvent("load"), button(page.getByRole("alert"), "Reload").click()]);

  host.stop();
  await expect(await openTab(other, "Report")).toContainText("Gaps");
  expect(await other.evaluate(() => "isOld" in window)).toBe(true);
  await Promise.all([other.waitForEvent("load"), button(other.getByRole("alert"), "Reload").click()]);
});

test("the service worker leaves a sibling page alone", async ({ page, host }) => {
  await visitOnce(page, host);
  await page.goto(`${host.url}menu/`);
  await expect(page.locator("body")).toHaveText("Soup of the day");
  host.stop();
  await visit(page, `${host.url}?from=mail`);
});

/** The names, without their hashes, of the large files that any cache holds. */
function keptOnDemand(page: Page): Promise<string[]> {
  return page.evaluate(async () => {
    const requests = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return requests.flatMap((list) => list.flatMap(({ url }) => /towns-|date-holidays-/.exec(url) ?? [])).sort();
  });
}

async function findTown(page: Page): Promise<void> {
  await page.getByRole("combobox", { name: "Time zone" }).fill("Strasbourg");
  await expect(page.getByRole("option", { name: "Bas-Rhin" })).toBeVisible();
}

test("the towns are kept only once they are needed, and then work offline", async ({ page, host }) => {
  await visitOnce(page, host);
  expect(await keptOnDemand(page)).toEqual([]);
  await findTown(page);
  host.stop();
  await page.reload();
  await findTown(page);
});

test("towns that were kept by an older version are replaced", async ({ page, host }) => {
  await visitOnce(page, host);
  await page.evaluate(async (scope) => {
    const cache = await caches.open(`daypart-on-demand ${scope}`);
    await cache.put("assets/towns-00000000.txt", new Response("Older towns"));
  }, host.url);
  await page.reload();
  await expect.poll(() => page.evaluate(async () => !(await caches.match("assets/towns-00000000.txt")))).toBe(true);
  expect(await keptOnDemand(page)).toEqual(["towns-"]);
  host.stop();
  await findTown(page);
});

test("holidays that a first visit loads work offline, on the page and in its worker", async ({ page, host }) => {
  const source = "NOT holiday($DATE)";
  const link = linkTo({ version: 2, timeZone: "Europe/London", place: { region: "GB-ENG" }, rules: [{ source }] });
  const loading = page.waitForResponse(/date-holidays-/);
  await visit(page, new URL(link, host.url).href, "2026-12-22T10:00:00Z");
  expect((await loading).fromServiceWorker()).toBe(false);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  await expect.poll(() => keptOnDemand(page)).toEqual(["date-holidays-"]);

  host.stop();
  await page.reload();
  await expectMinutes(page, "2026-12-24", 12, 60);
  await expectMinutes(page, "2026-12-25", 12, 0);
  // So long a rule goes to the worker.
  await setRule(page, `holiday($DATE)${" AND TRUE".repeat(1000)}`);
  await expectMinutes(page, "2026-12-25", 12, 60);
});
