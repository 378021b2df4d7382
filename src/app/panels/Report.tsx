import { type ReactElement, type ReactNode, useDeferredValue } from "react";
import type { ReportRow } from "../../queries/report.ts";
import { addYears } from "../../time/calendar.ts";
import { lengthText } from "../../time/display.ts";
import { dayOf, MS_PER_DAY } from "../../time/units.ts";
import { Select } from "../../ui/fields.tsx";
import { useNow } from "../state/clock.ts";
import { usePreference } from "../state/preferences.ts";
import { useView, view, visit } from "../state/view.ts";
import { useDocument, useZone, workspace } from "../state/workspace.ts";
import { useTask } from "../tasks/use-task.ts";
import { Unavailable } from "./Unavailable.tsx";

const MOST_NAMED = 4;

function Section({
  title,
  none,
  more = 0,
  children,
}: {
  title: string;
  none?: string;
  more?: number;
  children: ReactNode[];
}): ReactNode {
  if (children.length === 0 && !none) return null;
  return (
    <>
      <h3 className="panel-line">
        {title} {children.length > 0 && <small>{children.length + more}</small>}
      </h3>
      {children.length === 0 ? (
        <p className="panel-line note">{none}</p>
      ) : (
        <ul className="rows" aria-label={title}>
          {children}
        </ul>
      )}
      {more > 0 && <p className="panel-line note">And {more} more.</p>}
    </>
  );
}

export function Report(): ReactElement {
  const document = useDeferredValue(useDocument());
  const zone = useZone();
  const hour12 = usePreference("hour12");
  const chosen = useView("within");
  const within = document.rules.find(({ id }) => id === chosen)?.id;
  const today = dayOf(zone.wallAt(useNow()));
  const [from, to] = [today, addYears(today, 1)].map((day) => zone.instantOf(day * MS_PER_DAY));
  const { value, failure, isPending } = useTask("report", document, { from, to, within, hour12 });
  const nameOf = (id: string): string => document.rules.find((rule) => rule.id === id)?.name ?? "";

  const findingRow = ({ start, end, ruleIds, when, often }: ReportRow): ReactElement => {
    const names = ruleIds.slice(0, MOST_NAMED).map(nameOf);
    if (ruleIds.length > MOST_NAMED) names.push(`${ruleIds.length - MOST_NAMED} more`);
    const show = (): void => {
      visit(zone.wallAt(start));
      view.set({ showsAllRules: true });
    };
    return (
      <li key={start}>
        <button type="button" onClick={show}>
          <span>
            {when} <small>{[names.join(" + "), often].filter(Boolean).join(" · ")}</small>
          </span>{" "}
          <span className="met">{lengthText(end - start)}</span>
        </button>
      </li>
    );
  };
  const ruleRow = (id: string, note?: string): ReactElement => (
    <li key={id}>
      <button type="button" onClick={() => workspace.set({ ruleId: id })}>
        <span>
          {nameOf(id)} {note && <small>{note}</small>}
        </span>
      </button>
    </li>
  );

  return (
    <div aria-busy={isPending}>
      <div className="panel-line">
        <Select
          name="The coming year, within"
          value={within}
          options={[[undefined, "All hours"], ...document.rules.map(({ id, name }): [string, string] => [id, name])]}
          onChange={(id) => view.set({ within: id })}
        />
      </div>
      {within && (
        <p className="panel-line note">“{nameOf(within)}” only sets the hours here. It does not count as showing.</p>
      )}
      {value ? (
        <>
          <Section title="Left out for an error">{value.broken.map(({ id, message }) => ruleRow(id, message))}</Section>
          <Section title="Gaps" more={value.gaps.more} none="None: something always shows.">
            {value.gaps.listed.map(findingRow)}
          </Section>
          <Section title="Never get to show" none="None: every enabled rule has its turn.">
            {value.neverShown.map(({ id, isOutranked }) =>
              ruleRow(
                id,
                isOutranked
                  ? "A higher priority wins whenever it is on"
                  : `Not on ${within ? "within these hours" : "in the coming year"}`,
              ),
            )}
          </Section>
          <Section title="Overlaps" more={value.overlaps.more} none="None: no two rules show together.">
            {value.overlaps.listed.map(findingRow)}
          </Section>
        </>
      ) : (
        <Unavailable failure={failure} />
      )}
    </div>
  );
}
