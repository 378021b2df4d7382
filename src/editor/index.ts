export { ruleLanguage } from "./language.ts";
