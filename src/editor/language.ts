import { LRLanguage } from "@codemirror/language";
import { parser } from "../../grammar/index.ts";

export const ruleLanguage = LRLanguage.define({
  name: "daypart",
  parser,
  languageData: { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", "[", "{", "'", '"'] } },
});
