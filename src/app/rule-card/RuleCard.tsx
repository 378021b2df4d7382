import { lazy, type ReactElement, Suspense, useId, useLayoutEffect, useRef } from "react";
import { Boundary } from "../../ui/Boundary.tsx";
import { Icon } from "../../ui/Icon.tsx";
import { Item, Popover } from "../../ui/Popover.tsx";
import { followWorkspace, ruleEditor } from "../rule-text/editor.ts";
import { workspace } from "../state/workspace.ts";
import { copyForDevice, rewrite } from "./actions.ts";
import { RuleTabs } from "./RuleTabs.tsx";
import "./rule.css";

const Verdict = lazy(async () => ({ default: (await import("./Verdict.tsx")).Verdict }));

function Editor({ id }: { id: string }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    host.current?.append(ruleEditor().dom);
    followWorkspace();
    return workspace.subscribe(followWorkspace);
  }, []);
  return <div ref={host} id={id} className="editor" role="tabpanel" aria-label="Editor" />;
}

export function RuleCard(): ReactElement {
  const panelId = useId();
  return (
    <section className="card rule-card" aria-label="Text">
      <div className="card-head">
        <Boundary name="The list of rules">
          <RuleTabs panelId={panelId} />
        </Boundary>
        <div className="row">
          <div className="joined">
            <button type="button" className="button" title="Shift+Alt+F" onClick={() => rewrite("format")}>
              Format
            </button>
            <Popover label={<Icon name="down" />} name="More ways to rewrite" className="button square">
              {(close) => (
                <>
                  <Item
                    close={close}
                    run={() => rewrite("readable")}
                    detail="Raw numbers become times, dates and names"
                  >
                    Make readable
                  </Item>
                  <Item close={close} run={() => rewrite("simplify")} detail="The shortest text that means the same">
                    Simplify
                  </Item>
                </>
              )}
            </Popover>
          </div>
          <button type="button" className="button" onClick={copyForDevice}>
            Copy for device
          </button>
        </div>
      </div>
      <Editor id={panelId} />
      <Boundary name="The check">
        <Suspense fallback={<p className="sentence">Reading the rule…</p>}>
          <Verdict />
        </Suspense>
      </Boundary>
    </section>
  );
}
