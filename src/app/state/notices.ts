import { Store } from "./store.ts";

export interface Action {
  label: string;
  /** For a screen reader, where another button has the same label. */
  name?: string;
  run(): void;
}

export interface Notice {
  /** A newer notice of the same topic replaces an older one. */
  topic: string;
  message: string;
  action?: Action;
  isProblem?: boolean;
}

/** Banners stay until they are dismissed. The toast goes by itself, and is also read aloud. */
export const notices = new Store<{ banners: Notice[]; toast?: { message: string; actions: Action[] }; spoken: string }>(
  {
    banners: [],
    spoken: "",
  },
);

export function dismiss(topic: string): void {
  const { banners } = notices.get();
  if (banners.some((banner) => banner.topic === topic))
    notices.set({ banners: banners.filter((banner) => banner.topic !== topic) });
}

export function showBanner(notice: Notice): void {
  dismiss(notice.topic);
  notices.set({ banners: [...notices.get().banners, notice] });
}

export function toast(message: string, ...actions: Action[]): void {
  notices.set({ toast: { message, actions } });
}

/** For a screen reader alone, where everyone else sees the result. */
export function announce(spoken: string): void {
  notices.set({ spoken });
}

export function reportBrokenPart(message: string): void {
  showBanner({
    topic: "broken part",
    isProblem: true,
    message,
    action: { label: "Reload", run: () => location.reload() },
  });
}
