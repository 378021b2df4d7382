import { excerpt } from "../base/prose.ts";
import { isFields, type Json } from "../evaluate/values.ts";
import { misspeltField } from "../formats/files/misspelt.ts";
import { checkEntryCount } from "../formats/files/size.ts";
import type { ImportProblem } from "../formats/files/types.ts";
import type { RuleInput } from "../schedule/document.ts";

export const PLAYLIST_FIELDS = ["predicate", "is_enabled", "priority"];

/** A list of playlists, which may be empty, one playlist, or a page of them as an API returns it. */
export function playlistsIn(json: unknown): unknown[] | undefined {
  const list = isFields(json) ? (json.results ?? json.playlists ?? [json]) : json;
  const isPlaylist = (item: unknown): boolean =>
    isFields(item) && ("predicate" in item || "is_enabled" in item || "playlist_id" in item);
  return Array.isArray(list) && ((list === json && list.length === 0) || list.some(isPlaylist)) ? list : undefined;
}

function flag(value: unknown, fallback: boolean): boolean | undefined {
  if (value === undefined || value === null) return fallback;
  const text = typeof value === "object" ? "" : String(value).toLowerCase();
  return ["true", "1", "false", "0"].includes(text) ? text === "true" || text === "1" : undefined;
}

export function importPlaylists(playlists: readonly unknown[]): { rules: RuleInput[]; problems: ImportProblem[] } {
  checkEntryCount(playlists, "playlists");
  const problems: ImportProblem[] = [];
  const rules = playlists.flatMap((playlist, index): RuleInput[] => {
    const refuse = (reason: string): [] => {
      problems.push({ code: "bad-playlist", message: `Playlist ${index + 1}: ${reason}` });
      return [];
    };
    if (!isFields(playlist)) return refuse("it is not an object.");
    const slip = misspeltField(playlist, PLAYLIST_FIELDS);
    if (slip) return refuse(slip);
    // The id stays among the extra fields too, so that export gives back a number as a number.
    const { title, predicate, priority, is_enabled: isEnabled, ...extra } = playlist as Record<string, Json>;
    const source = predicate ?? "";
    const [isUrgent, enabled] = [flag(priority, false), flag(isEnabled, true)];
    if (typeof source !== "string")
      return refuse(`its predicate is ${excerpt(JSON.stringify(source))}. Expected text.`);
    if (isUrgent === undefined || enabled === undefined)
      return refuse(`its ${isUrgent === undefined ? "priority" : "is_enabled"} must be true or false.`);
    const id = extra.id ?? extra.playlist_id;
    return [
      {
        id: typeof id === "string" || typeof id === "number" ? String(id) : undefined,
        name: typeof title === "string" || typeof title === "number" ? String(title) : `Playlist ${index + 1}`,
        source: source.trim() ? source : "TRUE",
        priority: Number(isUrgent),
        enabled,
        extra,
      },
    ];
  });
  return { rules, problems };
}
