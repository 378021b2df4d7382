import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";
import { readDocument } from "../../schedule/document.ts";
import { seeded } from "../../timetable/testing/rules.ts";
import { Bin } from "./bin.ts";
import { Shelf } from "./shelf.ts";
import { TabStorage } from "./testing/tabs.ts";
import { Vault } from "./vault.ts";
import { WorkingCopy } from "./working-copy.ts";

const SHOP = readDocument({ name: "Shop", rules: [{ source: "TRUE" }] });
const withEdit = (document, mark) => ({
  ...document,
  rules: [{ ...document.rules[0], source: `${document.rules[0].source} ${mark}` }],
});

/** What the page does with its working copy. */
class Tab {
  constructor(storages) {
    this.storage = new TabStorage(storages);
    this.shelf = new Shelf(new Vault(() => this.storage));
    this.bin = new Bin(this.shelf);
    this.open({ id: "shop", document: SHOP });
  }
  open(item) {
    this.copy = new WorkingCopy(this.shelf, item.id, item.document, item.key ? item : undefined);
    this.document = item.document;
  }
  edit(mark) {
    this.document = withEdit(this.document, mark);
  }
  save(isForced = false) {
    if (isForced || this.document !== this.copy.settled) this.copy.save(this.document);
    this.document = this.copy.settled;
  }
  hear() {
    const hasHeard = this.storage.receive();
    const news = this.document === this.copy.settled ? this.copy.news() : {};
    if (news.kind === "changed") this.open(news.saved);
    if (news.kind === "deleted") this.open({ id: this.copy.id, document: this.document });
    if (news.kind === "rival") this.save(true);
    return hasHeard;
  }
  /** A frozen tab gets the writes, and runs no code. */
  sleep() {
    while (this.storage.receive());
  }
  reload() {
    this.save();
    const stored = this.shelf.take(this.copy.id);
    this.open(stored ?? { id: this.copy.id, document: this.document });
  }
  /** And then Back, so that the schedule is on the screen again. */
  delete() {
    this.save();
    const { id, seen } = this.copy;
    if (seen) this.bin.put("schedule", id, seen.text, seen);
    this.open({ id, document: this.document });
  }
  bringBack() {
    this.save();
    const [item] = this.bin.contents();
    if (item) this.open(this.bin.bringBack(item));
  }
}

function twoTabs() {
  const storages = [];
  const tabs = [new Tab(storages), new Tab(storages)];
  tabs[0].save(true);
  tabs[1].hear();
  return tabs;
}

function settle(tabs) {
  for (const tab of tabs) tab.save();
  while (tabs.map((tab) => tab.hear()).includes(true));
}

afterEach(() => void vi.useRealTimers());

it("loses no edit, however two tabs and their storage interleave", () => {
  const action = fc.constantFrom(
    "edit",
    "edit",
    "edit",
    "save",
    "save",
    "hear",
    "hear",
    "sleep",
    "reload",
    "delete",
    "bringBack",
  );
  const property = fc.property(fc.array(fc.tuple(fc.nat(1), action), { maxLength: 40, size: "max" }), (steps) => {
    const tabs = twoTabs();
    const marks = steps.flatMap(([tab, name], index) => {
      tabs[tab][name](name === "edit" ? `<${index}>` : undefined);
      return name === "edit" ? `<${index}>` : [];
    });
    settle(tabs);
    const [stored, elsewhere] = tabs.map(({ storage }) => storage.texts.sort());
    expect(elsewhere).toEqual(stored);
    expect(marks.filter((mark) => !stored.join().includes(mark))).toEqual([]);
  });
  fc.assert(property, seeded(500));
});

it("keeps one schedule while tabs take turns, and makes a copy when they save in the same instant", () => {
  const tabs = twoTabs();
  const saved = () => tabs[0].shelf.saved().map(({ document }) => document);
  for (const [index, tab] of [...tabs, ...tabs].entries()) {
    tab.edit(index);
    settle(tabs);
  }
  expect(saved()).toMatchObject([{ name: "Shop", rules: [{ source: "TRUE 0 1 2 3" }] }]);
  for (const [index, tab] of tabs.entries()) tab.edit(`from tab ${index}`);
  settle(tabs);
  expect(
    saved()
      .map(({ name }) => name)
      .sort(),
  ).toEqual(["Shop", "Shop (copy)"]);
});

it("saves where there is room for one version only, and keeps the old one where there is none", () => {
  const [tab] = twoTabs();
  tab.storage.room = tab.storage.texts[0].length + 10;
  tab.edit("short");
  tab.save();
  tab.edit("far too long to fit");
  expect(() => tab.save()).toThrow("Full");
  expect(tab.shelf.saved().map(({ document }) => document.rules[0].source)).toEqual(["TRUE short"]);
});

it("keeps the bin for 30 days", () => {
  vi.useFakeTimers({ now: Date.UTC(2027, 0, 1) });
  const [tab] = twoTabs();
  tab.delete();
  const leftOn = (day) => {
    vi.setSystemTime(Date.UTC(2027, 0, day));
    tab.bin.removeExpired();
    return tab.bin.contents().length;
  };
  expect([31, 32].map(leftOn)).toEqual([1, 0]);
});
