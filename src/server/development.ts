import { createApi } from "./api.ts";
import { Lanes } from "./lanes.ts";
import { settingsFrom } from "./settings.ts";

export interface DevelopmentApi {
  fetch(request: Request): Response | Promise<Response>;
  close(): Promise<void>;
}

/** The API as Vite's dev server loads it. */
export function startApi(workerFile: string): DevelopmentApi {
  const lanes = new Lanes(workerFile);
  return { fetch: createApi(settingsFrom(process.env), lanes).fetch, close: () => lanes.close() };
}
