import { registerSW } from "virtual:pwa-register";
import { settle } from "./state/navigation.ts";
import { showBanner } from "./state/notices.ts";

/** A new version waits until it is asked for, so that it never cuts into an edit. */
export function workOffline(): void {
  const update = registerSW({
    onNeedRefresh() {
      const run = (): void => {
        settle();
        // On a first visit the library does not count this as an update, and would not reload.
        navigator.serviceWorker.addEventListener("controllerchange", () => location.reload(), { once: true });
        update();
      };
      showBanner({
        topic: "update",
        message: "A new version of Daypart is ready. Your work is kept.",
        action: { label: "Reload", run },
      });
    },
  });
}
