import { type CSSProperties, lazy, type ReactElement, type ReactNode } from "react";
import { Boundary } from "../ui/Boundary.tsx";
import { inkOn } from "../ui/ink.ts";
import { Header } from "./header/Header.tsx";
import { DialogHost } from "./overlays/Dialog.tsx";
import { Banners, Toast } from "./overlays/Notices.tsx";
import { RuleCard } from "./rule-card/RuleCard.tsx";
import { useStore } from "./state/store.ts";
import { currentRule, workspace } from "./state/workspace.ts";
import { useShowsAll } from "./tasks/use-days.ts";
import { WeekCard } from "./week-card/WeekCard.tsx";

const PanelCard = lazy(async () => ({ default: (await import("./panels/PanelCard.tsx")).PanelCard }));
const YearCard = lazy(async () => ({ default: (await import("./year-card/YearCard.tsx")).YearCard }));

/** Gives everything within it the current rule's colour. */
function Main({ children }: { children: ReactNode }): ReactElement {
  const color = useStore(workspace, (state) => currentRule(state).color);
  const showsAll = useShowsAll();
  const caption = useStore(
    workspace,
    (state) =>
      `${state.document.name}: ${showsAll ? "all rules" : currentRule(state).name} · ${state.document.timeZone}`,
  );
  return (
    <main
      className={showsAll ? "layout all-rules" : "layout"}
      style={{ "--rule": color, "--rule-ink": inkOn(color) } as CSSProperties}
    >
      <p className="print-caption">{caption}</p>
      {children}
    </main>
  );
}

export function App(): ReactElement {
  return (
    <>
      <Boundary name="The top bar">
        <Header />
      </Boundary>
      <Banners />
      <Main>
        <RuleCard />
        <Boundary name="The week">
          <WeekCard />
        </Boundary>
        <Boundary name="The year">
          <YearCard />
        </Boundary>
        <Boundary name="The tabs">
          <PanelCard />
        </Boundary>
      </Main>
      <DialogHost />
      <Toast />
    </>
  );
}
