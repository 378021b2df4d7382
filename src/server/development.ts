import { createApi } from "./api.ts";
import { settingsFrom } from "./settings.ts";

/** The API as Vite's dev server loads it. */
export const api = createApi(settingsFrom(process.env));
