import { Store } from "../../state/store.ts";
import type { Town } from "./towns.ts";

/** `progress` runs from 0 to 1, and is there only while the towns are loading. */
export const townList = new Store<{ towns?: Town[]; progress?: number; hasFailed?: boolean }>({});
