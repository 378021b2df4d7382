import { type ComponentType, lazy, type ReactElement, useId } from "react";
import { Boundary } from "../../ui/Boundary.tsx";
import { Tabs } from "../../ui/Tabs.tsx";
import { useStore } from "../state/store.ts";
import { type Panel, useView, view } from "../state/view.ts";
import { workspace } from "../state/workspace.ts";
import "./panels.css";

const PANELS: Record<Panel, ComponentType> = {
  Why: lazy(async () => ({ default: (await import("./Why.tsx")).Why })),
  Upcoming: lazy(async () => ({ default: (await import("./Upcoming.tsx")).Upcoming })),
  Exceptions: lazy(async () => ({ default: (await import("./Exceptions.tsx")).Exceptions })),
  Report: lazy(async () => ({ default: (await import("./Report.tsx")).Report })),
  Data: lazy(async () => ({ default: (await import("./Data.tsx")).Data })),
  Compare: lazy(async () => ({ default: (await import("./Compare.tsx")).Compare })),
  Reference: lazy(async () => ({ default: (await import("./Reference.tsx")).Reference })),
};

export function PanelCard(): ReactElement {
  const panelId = useId();
  const selected = useView("panel");
  const documentId = useStore(workspace, ({ id }) => id);
  const Shown = PANELS[selected];
  return (
    <section className="card panel-card" aria-label="Details">
      <Tabs
        name="Details"
        tabs={(Object.keys(PANELS) as Panel[]).map((id) => ({ id, label: id }))}
        selected={selected}
        panelId={panelId}
        onSelect={(panel) => view.set({ panel })}
      />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div id={panelId} className="panel" role="tabpanel" aria-label={selected} tabIndex={0}>
        <Boundary key={`${documentId} ${selected}`} name={`The ${selected} tab`}>
          <Shown />
        </Boundary>
      </div>
    </section>
  );
}
