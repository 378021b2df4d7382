/** Gives each of a list of folders, lowest first, those before it to import. */
const stacked = (paths, below = []) =>
  Object.fromEntries(paths.map((path, index) => [path, [...below, ...paths.slice(0, index)]]));

const core = [
  "grammar/",
  "src/base/",
  "src/time/",
  "src/place/",
  "src/language/",
  "src/evaluate/",
  "src/timetable/",
  "src/hours/",
  "src/english/",
  "src/rewrite/",
  "src/lint/",
  "src/rule/",
  "src/schedule/",
  "src/formats/",
  "src/screenly/",
  "src/import/",
  "src/queries/",
  "src/index.ts",
];

const belowThePage = [...core, "src/editor/", "src/ui/", "src/week/"];

/** What the parts of the page share, lowest first. */
const pageLayers = ["browser", "state", "tasks", "overlays", "rule-text", "transfer"].map((name) => `src/app/${name}/`);

/** The parts of the screen. None may import another. */
const pageParts = ["header", "rule-card", "week-card", "year-card", "panels"].map((name) => `src/app/${name}/`);

/** The files that put the page together. */
const pageRoot = ["App.tsx", "main.tsx", "holiday-loading.ts", "offline.ts", "shortcuts.ts", "layout.css"].map(
  (name) => `src/app/${name}`,
);

/** Each folder, with what it may import besides itself. */
const MAY_IMPORT = {
  ...stacked(core),
  "src/editor/": core,
  ...stacked(["src/ui/", "src/week/"], core),
  ...stacked(pageLayers, belowThePage),
  ...Object.fromEntries(pageParts.map((path) => [path, [...belowThePage, ...pageLayers]])),
  ...Object.fromEntries(pageRoot.map((path) => [path, [...belowThePage, "src/app/"]])),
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
    forbid("no-node", { path: startingWith([...belowThePage, "src/app/"]) }, { dependencyTypes: ["core"] }),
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
