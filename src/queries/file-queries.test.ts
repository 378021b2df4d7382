import { expect, it } from "vitest";
import { previewImport } from "./file-queries.ts";

const place = { region: "FR" };
const preview = (content) => previewImport({ content }, { place, hour12: false });

it("lends the open schedule's place to a file that needs one and can have none", () => {
  expect(preview("name,rule\nShop,NOT holiday($DATE)")).toMatchObject({
    document: { place },
    problems: [],
    sentences: ["Always, except on public holidays in France."],
  });
});

it.each(["$TIME >", '{ "rules": [{ "source": "holiday($DATE)" }] }'])("lends none to %s", (content) => {
  expect(preview(content).document.place).toBeUndefined();
});
