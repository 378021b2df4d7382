import type { Rewrite } from "../../queries/rewrites.ts";
import { preloadedModule } from "../../ui/preloaded.tsx";

const withCommands = preloadedModule(() => import("./commands.tsx"));

export const rewrite = (kind: Rewrite): void => withCommands((commands) => commands.rewrite(kind));
export const copyForDevice = (): void => withCommands((commands) => commands.copyForDevice());
