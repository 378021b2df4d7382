export { parser } from "./rule.grammar";
