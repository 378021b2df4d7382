export { compare, differences } from "./compare.ts";
export { draw, status } from "./draw.ts";
export { deviceCautions, exceptions, paint, portable, removeException, rewrite } from "./edits.ts";
export { hover, upcoming, why } from "./inspect.ts";
export { review } from "./review.ts";
export { brokenRules, drawAll, report } from "./together.ts";
