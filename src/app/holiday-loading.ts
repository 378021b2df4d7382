import { placeOf } from "../schedule/document-place.ts";
import { dismiss, showBanner } from "./state/notices.ts";
import { openPlaceControl } from "./state/place.ts";
import { workspace } from "./state/workspace.ts";
import { fetchHolidays, holidayLoads } from "./tasks/holidays.ts";

const TOPIC = "holidays";

/** Loads the holidays of whatever schedule is open, if it has a region, and says so where that fails. */
export function keepHolidaysLoaded(): void {
  let told: Error | undefined;
  const look = (): void => {
    const { region } = placeOf(workspace.get().document);
    if (region !== undefined) fetchHolidays(region);
    const failure = region === undefined ? undefined : holidayLoads.get()[region]?.failure;
    if (failure === told) return;
    told = failure;
    if (!failure) dismiss(TOPIC);
    else if ("code" in failure && failure.code === "unknown-region") {
      const action = { label: "Choose a place", run: () => openPlaceControl("region") };
      showBanner({ topic: TOPIC, isProblem: true, message: failure.message, action });
    } else {
      // A browser does not ask again for a module that it once failed to fetch.
      const action = { label: "Reload", run: () => location.reload() };
      const message =
        "The public holidays could not be loaded. They need a connection the first time. Your rule is safe.";
      showBanner({ topic: TOPIC, isProblem: true, message, action });
    }
  };
  workspace.subscribe(look);
  holidayLoads.subscribe(look);
  look();
}
