// Prints by how many KiB compiling and checking one long rule raises this process's peak resident memory.
import { longRule } from "./rules.mjs";

const [libraryUrl, clauses] = process.argv.slice(2);
const { check, compile } = await import(libraryUrl);
const source = longRule(Number(clauses));
const beforeKib = process.memoryUsage.rss() / 1024;
const rule = compile(source);
check(source);
rule.test({ at: 0 });
console.log(process.resourceUsage().maxRSS - beforeKib);
