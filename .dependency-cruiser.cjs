/** The core's folders, lowest first, each with what it may import besides itself. */
const CORE = {
  "grammar/": [],
  "src/time/": [],
  "src/language/": ["grammar/", "src/time/"],
  "src/evaluate/": ["src/language/", "src/time/"],
};
for (const path of ["src/schedule/", "src/lint/", "src/rule/", "src/formats/", "src/index.ts"]) {
  CORE[path] = Object.keys(CORE);
}
const core = Object.keys(CORE);

const MAY_IMPORT = {
  ...CORE,
  "src/editor/": core,
  "src/app/": [...core, "src/editor/"],
  "src/server/": core,
  "src/cli/": [...core, "src/server/"],
};

const startingWith = (paths) => paths.map((path) => `^${path.replace(".", "\\.")}`);
const packages = (names) => `(^|node_modules/)(@types/)?(${names})(/|$)`;
const REACT = "react[^/]*|@react-[^/]+";
const PROJECT = "^(src|grammar)/";

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([path, allowed]) =>
      forbid("direction", { path: startingWith([path]) }, { path: PROJECT, pathNot: startingWith([path, ...allowed]) }),
    ),
    forbid("unlisted-folder", { path: PROJECT, pathNot: startingWith(Object.keys(MAY_IMPORT)) }, {}),
    // Types are erased, so a circle that passes through a type import cannot upset the order of loading.
    forbid("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    forbid("no-node", { path: startingWith([...core, "src/editor/", "src/app/"]) }, { dependencyTypes: ["core"] }),
    forbid(
      "core-stands-alone",
      { path: startingWith(core) },
      { path: packages(`${REACT}|@codemirror|hono|@hono|commander|vite`) },
    ),
    forbid("editor-without-react", { path: "^src/editor/" }, { path: packages(REACT) }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    exclude: { path: ["\\.test\\.tsx?$", "/testing/"] },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default", "types"] },
  },
};
