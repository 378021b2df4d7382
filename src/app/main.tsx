import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "../ui/tokens.css";
import "../ui/base.css";
import "../ui/controls.css";
import "../ui/overlays.css";
import { createRoot } from "react-dom/client";
import { App } from "./App.tsx";
import "./layout.css";
import { preloadAll } from "../ui/preloaded.tsx";
import { loadAssistance } from "./rule-text/editor.ts";
import { onShortcut } from "./shortcuts.ts";
import { startNavigation } from "./state/navigation.ts";
import { reportBrokenPart } from "./state/notices.ts";
import { preferences } from "./state/preferences.ts";
import { loadTasks } from "./tasks/run.ts";
import { acceptDropsAndPastes } from "./transfer/open.tsx";

function applyTheme(): void {
  document.documentElement.dataset.theme = preferences.get().theme;
}

applyTheme();
preferences.subscribe(applyTheme);
startNavigation();
acceptDropsAndPastes();
// Captured, since menus keep their keys to themselves.
addEventListener("keydown", onShortcut, true);
createRoot(document.getElementById("root") as HTMLElement).render(<App />);

// Whatever fails outside a component, such as code that could not be fetched, is said and not just logged.
addEventListener("unhandledrejection", ({ reason }) =>
  reportBrokenPart(`Part of Daypart stopped working. Your rule is safe. ${reason}`),
);
import("./holiday-loading.ts").then(({ keepHolidaysLoaded }) => keepHolidaysLoaded());
import("./state/deleting.ts").then(({ lookOverStorage }) => lookOverStorage());
Promise.all([loadTasks(), loadAssistance(), preloadAll()]).then(async () =>
  (await import("./offline.ts")).workOffline(),
);
