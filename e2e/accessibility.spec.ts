import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import {
  choose,
  DOCUMENT_KEY,
  fillStorage,
  MUSEUM,
  noise,
  openDocument,
  pickFile,
  ruleTabs,
  store,
} from "./fixtures/documents.ts";
import { button, cell, expect, openRule, openTab, problems, ruleBox, setRule, setText, test, visit } from "./page.ts";

test.use({ serviceWorkers: "block" });

const OVERLAY = "dialog, :popover-open";

interface Screen {
  width: number;
  height: number;
  colorScheme: "light" | "dark";
  forcedColors?: "active";
}

/** Each state is checked on the next of these, since every state on every screen would take many minutes. */
const SCREENS: Screen[] = [
  { width: 375, height: 667, colorScheme: "light" },
  { width: 1440, height: 900, colorScheme: "dark" },
  { width: 768, height: 1024, colorScheme: "light", forcedColors: "active" },
  { width: 2560, height: 1440, colorScheme: "light" },
  // What a page sees of a 1280 × 800 window at 200% zoom.
  { width: 640, height: 400, colorScheme: "dark" },
  { width: 1440, height: 900, colorScheme: "dark", forcedColors: "active" },
  { width: 768, height: 1024, colorScheme: "light" },
  { width: 375, height: 667, colorScheme: "dark" },
];

async function showOn(page: Page, { width, height, colorScheme, forcedColors }: Screen): Promise<void> {
  await page.setViewportSize({ width, height });
  await page.emulateMedia({ colorScheme, forcedColors: forcedColors ?? "none", reducedMotion: "reduce" });
}

async function expectAccessible(page: Page, state: string, screen: Screen): Promise<void> {
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  // Legacy mode spares the blank page that is only needed for frames.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  // In forced colours the system picks them, and axe would measure the page's own, which are not drawn.
  if (screen.forcedColors) axe.disableRules("color-contrast");
  // What lies under an overlay has states of its own, and its hundreds of cells are most of axe's work.
  if (await page.locator(OVERLAY).count()) axe.include(OVERLAY);
  const { violations } = await axe.analyze();
  const where = `${state} at ${Object.values(screen).join(" ")}`;
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.slice(0, 3).map(({ target, failureSummary }) => `${id}: ${target}: ${failureSummary}`),
  );
  expect.soft(found, where).toEqual([]);
  const tooWide = await page
    .locator(`html, ${OVERLAY}`)
    .evaluateAll((boxes) =>
      boxes
        .filter((box) => box.scrollWidth > box.clientWidth || box.getBoundingClientRect().right > innerWidth)
        .map((box) => box.localName),
    );
  expect.soft(tooWide, `Sideways scroll: ${where}`).toEqual([]);
}

let toursSoFar = 0;

/** Walks through states in one page. Each step ends by waiting for its state, and Escape follows its check. */
function tour(
  title: string,
  open: (page: Page) => Promise<void>,
  states: Record<string, (page: Page) => Promise<unknown>>,
): void {
  const first = toursSoFar++;
  test(`axe passes ${title}`, async ({ page }) => {
    test.slow();
    await open(page);
    for (const [index, [state, reach]] of Object.entries(states).entries()) {
      const screen = SCREENS[(first + index) % SCREENS.length];
      await showOn(page, screen);
      await reach(page);
      await expectAccessible(page, state, screen);
      await page.keyboard.press("Escape");
    }
  });
}

function shows(page: Page, text: string | RegExp): Promise<void> {
  return expect(page.getByText(text).first()).toBeVisible();
}

const tab = (name: string) => async (page: Page) => expect(await openTab(page, name)).not.toBeEmpty();
const popover = (name: string | RegExp) => async (page: Page) => {
  await button(page.locator("header, .rule-card, .week-card"), name).click();
  await expect(page.locator(":popover-open")).not.toBeEmpty();
};

tour("a first visit, and each tab", visit, {
  Why: tab("Why"),
  Upcoming: tab("Upcoming"),
  Exceptions: tab("Exceptions"),
  Report: tab("Report"),
  "Reference, which lists the shortcuts": async (page) =>
    expect(await openTab(page, "Reference")).toContainText(/Ctrl.*Z/),
  "broken data": async (page) => {
    await setText((await openTab(page, "Data")).getByRole("textbox"), '{ "stock": 3, "open": true, "name": "a" ');
    await shows(page, "not valid JSON");
  },
  Compare: async (page) => {
    await button(await openTab(page, "Compare"), "Something pasted").click();
    await page.getByRole("textbox", { name: "Compare with" }).fill("$TIME >= 12:00");
    await shows(page, "Gains:");
  },
});

tour(
  "a season",
  (page) => openRule(page, "$TIME < 12:00 OR $WEEKDAY = MON AND $DATE IN {2026-03-01..2026-05-31} // Spring"),
  {
    "its row": async (page) => expect(await openTab(page, "Exceptions")).toContainText("Spring"),
    "its dialog": async (page) => {
      await button(page, /^Edit 1 March/).click();
      await shows(page, "Edit the season");
    },
    "its place under Repeat": popover("Repeat"),
  },
);

tour(
  "holidays and the sun",
  (page) =>
    openRule(page, "$DAYLIGHT AND NOT holiday($DATE)", {
      region: "DE-BY",
      coordinates: "48.14,11.58",
      week: "2026-04-03",
    }),
  {
    "the list": async (page) => expect(await openTab(page, "Exceptions")).toContainText("Good Friday"),
    "hours of their own": async (page) => {
      await page.getByLabel(/On public holidays/).selectOption("Hours of their own");
      await expect(page.getByLabel("Holidays open at")).toBeVisible();
    },
    "one left open": (page) => page.getByRole("switch").first().click(),
  },
);

tour("the top bar's popovers", visit, {
  schedules: popover("Harbour café"),
  Examples: popover("Examples"),
  Export: popover("Export"),
  Settings: popover("Settings"),
  Share: popover("Share link"),
  zones: async (page) => {
    await page.getByRole("combobox", { name: "Time zone", exact: true }).fill("york");
    await shows(page, "America/New_York");
  },
  "no such zone": async (page) => {
    await page.getByRole("combobox", { name: "Time zone", exact: true }).fill("qqq");
    await shows(page, "No zone fits");
  },
  towns: async (page) => {
    await page.getByRole("combobox", { name: "Time zone", exact: true }).fill("munich");
    await shows(page, "Bavaria, Germany");
  },
  place: async (page) => {
    await button(page, "Place").click();
    await page.getByRole("combobox", { name: "Town" }).fill("munich");
    await page.getByRole("option").first().click();
    await shows(page, "Catholic Bavaria");
  },
  regions: async (page) => {
    await button(page, "Place").click();
    await page.getByRole("combobox", { name: "Holiday region" }).fill("spain");
    await shows(page, "Andalusia");
    await page.getByRole("combobox", { name: "Holiday region" }).press("ArrowDown");
  },
});

tour("the week's popovers and dialogs", visit, {
  "go to date": popover(/^23–29 Mar/),
  Repeat: popover("Repeat"),
  "a day": popover(/^Wed 25/),
  "copy a day": async (page) => {
    await popover(/^Wed 25/)(page);
    await button(page, "Copy to other days…").click();
    await shows(page, "Their hours become");
  },
  "a wrong time": async (page) => {
    await cell(page, "2026-03-25", 12).press("Enter");
    await page.getByRole("textbox", { name: "Start" }).fill("soon");
    await expect(button(page, "Save")).toBeDisabled();
  },
  "a selection by keys": async (page) => {
    await cell(page, "2026-03-25", 19).press("Shift+ArrowDown");
    await expect(cell(page, "2026-03-25", 20)).toBeFocused();
  },
});

tour("the editor's states", (page) => openRule(page, "nth($DATE) = 1"), {
  "copy for device": async (page) => {
    await button(page, "Copy for device").click();
    await shows(page, "The copy runs out");
  },
  "ways to rewrite": popover("More ways to rewrite"),
  "an error": async (page) => {
    await setRule(page, "$TIME > 09:00 AND $WEKDAY = MON");
    await shows(page, "Out of date");
  },
  "warnings and hints": async (page) => {
    await setRule(page, "$TIME BETWEEN {79200000, 7200000} OR $WEEKDAY = 1 AND $DATE = 2020-01-01");
    await expect(problems(page).nth(1)).toBeVisible();
  },
  completion: async (page) => {
    await setRule(page, "");
    await ruleBox(page).pressSequentially("$");
    await expect(page.getByRole("listbox")).toBeVisible();
  },
  empty: async (page) => {
    await setRule(page, "");
    await shows(page, "Type a rule, or drag");
  },
});

const FLAWED = {
  ...MUSEUM,
  rules: [...MUSEUM.rules, { name: "Old", source: "TRUE", enabled: false }, { name: "Draft", source: "$TIME >" }],
};

tour("several rules", (page) => openDocument(page, FLAWED), {
  "All rules": async (page) => {
    await button(page, "All rules").click();
    await shows(page, "Painting changes");
  },
  "the report": async (page) => {
    await openTab(page, "Report");
    await shows(page, "Left out for an error");
  },
  "a rule's options": popover("Name, colour and priority"),
  "an offer to undo": async (page) => {
    await choose(page, "Name, colour and priority", "Remove");
    await shows(page, "Removed “Exhibits”");
  },
  "a refused export": async (page) => {
    await choose(page, "Export", "Screenly playlists");
    await expect(page.getByRole("dialog").getByRole("alert")).toBeVisible();
  },
});

tour("import and export", visit, {
  "nothing to import": async (page) => {
    await button(page, "Import").click();
    await shows(page, "Choose a file");
  },
  "a bad row": async (page) => expect(await pickFile(page, "canteen.csv")).toContainText("1 problem"),
  "a question": async (page) => expect(await pickFile(page, "ambiguous.csv")).toContainText("which comes first"),
  "a calendar": async (page) => expect(await pickFile(page, "closures.ics")).toContainText("Repeating events"),
  "a refused file": async (page) =>
    expect((await pickFile(page, { name: "cut.json", text: '{"rules": [' })).getByRole("alert")).toBeVisible(),
  "an export": async (page) => {
    await choose(page, "Export", "Calendar");
    await expect(button(page, "Download")).toBeEnabled();
  },
});

tour(
  "banners and a crash",
  async (page) => {
    await store(page, { [`${DOCUMENT_KEY}cut`]: '{"version":1,"ru' });
    await page.route("**/Upcoming-*.js", (route) => route.abort());
    await visit(page, "./#d=1.cut");
  },
  {
    "a damaged link and damaged storage": (page) => expect(page.getByRole("alert")).toHaveCount(2),
    "full storage and a long link": async (page) => {
      await fillStorage(page);
      await setRule(page, `TRUE // ${noise(2500)}`);
      await shows(page, "storage is full");
      await popover("Share link")(page);
    },
    "a crashed tab": async (page) => {
      await openTab(page, "Upcoming");
      await shows(page, "stopped working");
    },
  },
);

function isFocusSeen(): boolean {
  const element = document.activeElement as HTMLElement;
  // An editor and a hidden file input show their focus on the box around them, and a cell on one drawn over it.
  const hasRing =
    [element, element.closest(".cm-editor"), element.closest("label")].some(
      (box) => box && getComputedStyle(box).outlineStyle !== "none",
    ) || getComputedStyle(element, "::after").borderTopStyle !== "none";
  const { top, bottom, left, right } = element.getBoundingClientRect();
  return hasRing && bottom > 0 && top < innerHeight && right > 0 && left < innerWidth;
}

function expectFocusSeen(page: Page, name: string): Promise<void> {
  return expect.poll(() => page.evaluate(isFocusSeen), `The focus shows on ${name}`).toBe(true);
}

for (const screen of [SCREENS[0], SCREENS[5]]) {
  test(`Tab crosses the page and leaves it, visibly at every stop, at ${screen.width} px`, async ({ page }) => {
    await showOn(page, screen);
    await openDocument(page);
    await expect((await openTab(page, "Data")).getByRole("textbox")).toBeVisible();
    await button(page, "Museum foyer").focus();
    const stops: string[] = [];
    while (stops.length < 60) {
      await page.keyboard.press("Tab");
      const stop = await page.evaluate(() => {
        const element = document.activeElement as HTMLElement;
        return element === document.body ? undefined : (element.ariaLabel ?? element.textContent);
      });
      if (stop === undefined || stop === "Museum foyer") break;
      await expectFocusSeen(page, stop);
      stops.push(stop);
    }
    expect(stops.length).toBeLessThan(60);
    expect(stops).toEqual(expect.arrayContaining(["Share link", "Rule", "Next year", "Data as JSON"]));
  });
}

test("popovers and dialogs take the focus and give it back", async ({ page }) => {
  await openDocument(page);
  for (const name of ["Museum foyer", "Examples", "Import", "Settings", "Share link", "Name, colour and priority"]) {
    await button(page, name).press("Enter");
    await expect(page.locator(":is(dialog, :popover-open) :focus")).toHaveCount(1);
    await expectFocusSeen(page, name);
    await page.keyboard.press("Escape");
    await expect(button(page, name)).toBeFocused();
  }

  await button(page, "Export").press("Enter");
  await button(page, /^Spreadsheet/).press("Enter");
  await button(page.getByRole("dialog"), "Close").press("Enter");
  await expect(button(page, "Export")).toBeFocused();

  await ruleTabs(page).first().press("ArrowRight");
  await expect(ruleTabs(page).nth(1)).toBeFocused();
});
