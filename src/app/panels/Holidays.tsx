import type { ReactElement } from "react";
import { listText } from "../../base/prose.ts";
import type { HolidayAction, HolidayPolicy } from "../../hours/edit/holiday-policy.ts";
import type { ComingHoliday, HolidayOverview } from "../../queries/holidays.ts";
import type { Subject } from "../../queries/subject.ts";
import { dateSpanText, shortDateText } from "../../time/display.ts";
import { dayOf, MS_PER_HOUR } from "../../time/units.ts";
import { Select } from "../../ui/fields.tsx";
import { useNow } from "../state/clock.ts";
import { openPlaceControl } from "../state/place.ts";
import { preferences, usePreference } from "../state/preferences.ts";
import { useStore } from "../state/store.ts";
import { currentSubject, useZone } from "../state/workspace.ts";
import { holidayLoads } from "../tasks/holidays.ts";
import { run } from "../tasks/run.ts";
import { useTask } from "../tasks/use-task.ts";
import { OwnHours } from "./OwnHours.tsx";
import { applied, visitDay } from "./row-actions.ts";

type Choice = HolidayAction["kind"] | "other";

const FIRST_OWN_HOURS = [10 * MS_PER_HOUR, 14 * MS_PER_HOUR];
const CHOICES: [Choice, label: string, done: string][] = [
  ["nothing", "Usual hours", "Public holidays keep the usual hours."],
  ["closed", "Closed", "Closed on public holidays."],
  ["sunday", "Sunday's hours", "Public holidays have Sunday's hours."],
  ["hours", "Hours of their own", "Public holidays have hours of their own."],
];

/** Each edit starts from the text as it is by then, so that quick clicks on two switches both count. */
let editing: Promise<unknown> = Promise.resolve();

function changePolicy(today: number, message: string, change: (old?: HolidayPolicy) => HolidayPolicy): void {
  const edit = async (): Promise<void> => {
    const [subject, { hour12 }] = [currentSubject(), preferences.get()];
    const { value } = await run("holidays", subject, { today, hour12 });
    applied(subject, await run("setHolidayPolicy", subject, { policy: change(value?.policy), hour12 }), message);
  };
  editing = editing.then(edit, edit);
}

/** A choice is for all holidays but those that were left open by name. */
function withAction(action: HolidayAction): (old?: HolidayPolicy) => HolidayPolicy {
  return (old) => ({ action, onHolidays: true, but: old?.onHolidays ? old.but : [] });
}

function withOpen(name: string, staysOpen: boolean): (old?: HolidayPolicy) => HolidayPolicy {
  return (old) => {
    const { action, onHolidays, but } = old ?? { action: { kind: "nothing" }, onHolidays: false, but: [] };
    const others = but.filter((other) => other !== name);
    return {
      action: action.kind === "nothing" ? { kind: "closed" } : action,
      onHolidays,
      but: staysOpen === onHolidays ? [...others, name] : others,
    };
  };
}

function Row({ holiday, onSwitch }: { holiday: ComingHoliday; onSwitch?(staysOpen: boolean): void }): ReactElement {
  const { name, days, hours, staysOpen, isClosedAnyway } = holiday;
  const isOneDay = days.toDay - days.fromDay === 1;
  return (
    <li>
      <button type="button" onClick={() => visitDay(days.fromDay)}>
        <span>
          {name} <small>{isOneDay ? shortDateText(days.fromDay) : dateSpanText(days.fromDay, days.toDay - 1)}</small>
        </span>{" "}
        <span className="met">{isClosedAnyway ? "closed by an exception" : hours}</span>
      </button>
      {onSwitch && (
        <input
          type="checkbox"
          role="switch"
          className="switch"
          aria-label={`Stay open on ${name}`}
          aria-checked={staysOpen}
          checked={staysOpen}
          onChange={({ target }) => onSwitch(target.checked)}
        />
      )}
    </li>
  );
}

/** For a rule that none of the choices describes. */
function labelOfOther(policy: HolidayPolicy | undefined): string | undefined {
  if (!policy) return "As the rule says";
  if (policy.onHolidays || policy.action.kind === "nothing") return undefined;
  return policy.action.kind === "closed" ? "Closed on some" : "Other hours on some";
}

function Policy({ overview, today }: { overview: HolidayOverview; today: number }): ReactElement {
  const { where, policy, sundayHours, coming } = overview;
  const options = CHOICES.filter(([kind]) => kind !== "sunday" || sundayHours.length > 0).map(
    ([kind, label]): [Choice, string] => [kind, label],
  );
  const other = labelOfOther(policy);
  const choose = (kind: Choice): void => {
    if (kind === "other") return;
    const spared = policy?.onHolidays && kind !== "nothing" ? policy.but : [];
    const message = `${CHOICES.find(([each]) => each === kind)?.[2]}${spared.length > 0 ? ` ${listText(spared)} ${spared.length > 1 ? "stay" : "stays"} open.` : ""}`;
    // Hours that are the same as Sunday's would be taken for those.
    const hours =
      sundayHours.join() === FIRST_OWN_HOURS.join() ? [FIRST_OWN_HOURS[0], 13 * MS_PER_HOUR] : FIRST_OWN_HOURS;
    changePolicy(today, message, withAction(kind === "hours" ? { kind, hours } : { kind }));
  };
  const toggle = (name: string, staysOpen: boolean): void => {
    const shut = ["nothing", "closed"].includes(policy?.action.kind ?? "") ? "is closed" : "has the holiday hours";
    changePolicy(
      today,
      `${name} ${staysOpen ? "is treated as any other day" : shut}, every year.`,
      withOpen(name, staysOpen),
    );
  };
  return (
    <>
      <div className="panel-line holiday-policy">
        <Select<Choice>
          name={`On public holidays ${where}`}
          value={other || !policy ? "other" : policy.action.kind}
          options={other ? [["other", other], ...options] : options}
          onChange={choose}
        />
      </div>
      {policy?.action.kind === "hours" && (
        <OwnHours
          hours={policy.action.hours}
          onChange={(hours) =>
            changePolicy(today, "Changed the hours of public holidays.", (old = policy) => ({
              ...old,
              action: { kind: "hours", hours },
            }))
          }
        />
      )}
      <p className="panel-line list-head" aria-hidden="true">
        <span>The next twelve months</span>{" "}
        {policy && (
          <span>{["nothing", "closed"].includes(policy.action.kind) ? "Stay open" : "Stay open as usual"}</span>
        )}
      </p>
      <ul className="rows holidays" aria-label="Public holidays">
        {coming.map((holiday) => (
          <Row
            key={holiday.days.fromDay}
            holiday={holiday}
            onSwitch={policy && ((staysOpen) => toggle(holiday.name, staysOpen))}
          />
        ))}
      </ul>
      <p className="panel-line note">
        Governments add and move holidays, so check these against an official list. The data is from{" "}
        <a href="https://github.com/commenthol/date-holidays" target="_blank" rel="noreferrer">
          date-holidays
        </a>
        , under CC BY-SA 4.0.
      </p>
    </>
  );
}

/** The coming holidays of the schedule's region, and what they do to the rule. */
export function Holidays({ subject }: { subject: Subject }): ReactElement | null {
  const { region } = subject.environment.place;
  const today = dayOf(useZone().wallAt(useNow(MS_PER_HOUR)));
  const load = useStore(holidayLoads, (loads) => (region === undefined ? undefined : loads[region]));
  const hour12 = usePreference("hour12");
  const { value } = useTask("holidays", load && !load.failure ? subject : undefined, { today, hour12 }, true);
  if (region === undefined)
    return (
      <p className="panel-line row">
        <span className="note">Closed on public holidays?</span>
        <button type="button" className="button" onClick={() => openPlaceControl("region")}>
          Choose a place
        </button>
      </p>
    );
  if (value) return <Policy overview={value} today={today} />;
  return <p className="panel-line note">{load?.failure ? load.failure.message : "Loading public holidays…"}</p>;
}
