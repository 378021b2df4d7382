import type { ReactElement } from "react";
import { useDeferredValue, useState } from "react";
import type { ListedException, Season } from "../../queries/exceptions.ts";
import type { Subject } from "../../queries/subject.ts";
import type { DayRange } from "../../time/calendar.ts";
import { sameDays } from "../../time/calendar.ts";
import { MS_PER_HOUR } from "../../time/units.ts";
import { IconButton } from "../../ui/Icon.tsx";
import { once } from "../../ui/once.ts";
import { openDialog } from "../overlays/Dialog.tsx";
import { useNow } from "../state/clock.ts";
import { toast } from "../state/notices.ts";
import { usePreference } from "../state/preferences.ts";
import { chooseRepeat, view } from "../state/view.ts";
import { useSubject } from "../state/workspace.ts";
import { run } from "../tasks/run.ts";
import { useTask } from "../tasks/use-task.ts";
import { Holidays } from "./Holidays.tsx";
import { applied, visitDay } from "./row-actions.ts";
import { SeasonDialog } from "./SeasonDialog.tsx";
import { Unavailable } from "./Unavailable.tsx";

const PAGE = 100;

/** Strokes must not go on into dates that are no longer the season's. */
function followSeason(old: Season | undefined, days?: DayRange): void {
  const { repeat, lastSeason } = view.get();
  if (!old) return;
  if (lastSeason && sameDays(lastSeason, old.days)) view.set({ lastSeason: days });
  if (repeat.kind === "season" && sameDays(repeat.days, old.days))
    chooseRepeat(days ? { kind: "season", days } : { kind: "weekly" });
}

async function remove(subject: Subject, { key, when, season }: ListedException): Promise<void> {
  const answer = await run("removeException", subject, { key });
  document.querySelector<HTMLElement>(".panel")?.focus();
  if (applied(subject, answer, `Removed the exception: ${when}.`)) followSeason(season);
}

function editSeason(subject: Subject, season: Season): void {
  const save = async (changed: Season): Promise<void> => {
    if (applied(subject, await run("changeSeason", subject, changed), "Changed the season."))
      followSeason(season, changed.days);
  };
  openDialog(<SeasonDialog season={season} onSave={save} />);
}

function paintIn({ when, day }: ListedException, { days }: Season): void {
  chooseRepeat({ kind: "season", days });
  visitDay(day);
  toast(`What you paint now goes into this season: ${when}.`);
}

function Row({ subject, exception }: { subject: Subject; exception: ListedException }): ReactElement {
  const { when, what, name, day, season } = exception;
  return (
    <li className={season && "season"}>
      <button type="button" disabled={day === undefined} onClick={() => visitDay(day)}>
        <span>
          {when} {name && <small>{name}</small>}
        </span>{" "}
        <span className="met">{what}</span>
      </button>
      {season && (
        <>
          <IconButton icon="brush" name={`Paint in ${when}`} onClick={() => paintIn(exception, season)} />
          <IconButton icon="pencil" name={`Edit ${when}`} onClick={() => editSeason(subject, season)} />
        </>
      )}
      <IconButton icon="cross" name={`Remove ${when}`} onClick={once(() => remove(subject, exception))} />
    </li>
  );
}

export function Exceptions(): ReactElement {
  const subject = useDeferredValue(useSubject());
  const [count, setCount] = useState(PAGE);
  const { value, failure } = useTask("exceptions", subject, {
    count,
    hour12: usePreference("hour12"),
    nowMs: useNow(MS_PER_HOUR),
  });
  if (!value) return <Unavailable failure={failure} />;
  const hasRegion = subject.environment.place.region !== undefined;
  return (
    <>
      {value.total === 0 && !hasRegion && (
        <p className="panel-line note">
          No exceptions. To add a closure or a one-off event, choose “These dates” above the week and paint.
        </p>
      )}
      {value.total > 0 && (
        <ul className="rows spaced" aria-label="Exceptions">
          {value.listed.map((exception) => (
            <Row key={exception.key} subject={subject} exception={exception} />
          ))}
        </ul>
      )}
      {value.total > count && (
        <p className="panel-line">
          <button type="button" className="button" onClick={() => setCount(count + PAGE)}>
            Show more
          </button>
        </p>
      )}
      <Holidays subject={subject} />
    </>
  );
}
