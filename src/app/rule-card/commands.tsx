import { excerpt } from "../../base/prose.ts";
import type { Rewrite } from "../../queries/rewrites.ts";
import { copyText } from "../browser/download.ts";
import { openDialog } from "../overlays/Dialog.tsx";
import { editText } from "../rule-text/edit-text.ts";
import { toast } from "../state/notices.ts";
import { preferences } from "../state/preferences.ts";
import { currentSubject, workspace } from "../state/workspace.ts";
import { run, runQuickly } from "../tasks/run.ts";

const NOTHING_TO_DO: Record<Rewrite, string> = {
  format: "Already formatted.",
  readable: "There are no raw numbers to turn into times, dates or names.",
  simplify: "No shorter way to say this was found.",
};

const DONE: Record<Rewrite, string> = {
  format: "Formatted the rule.",
  readable: "Turned raw numbers into times, dates and names.",
  simplify: "Simplified the rule. It means the same.",
};

export async function rewrite(kind: Rewrite): Promise<void> {
  const subject = currentSubject();
  const { value, failure } = await run("rewrite", subject, { kind, hour12: preferences.get().hour12 });
  if (failure) toast(`Fix the error first: ${failure.message}`);
  else if (value === subject.source) toast(NOTHING_TO_DO[kind]);
  else editText(subject.source, value, DONE[kind]);
}

export async function copyForDevice(): Promise<void> {
  const subject = currentSubject();
  // Safari allows the clipboard only within the click itself, so nothing is awaited unless the rule is long.
  const { value, failure } = runQuickly("portable", subject, {}) ?? (await run("portable", subject, {}));
  if (failure) return toast(`This cannot go to a device yet. ${failure.message}`);
  const isCopied = value !== null && (await copyText(value.text));
  const { value: ofRule = [] } = await run("deviceCautions", subject, {
    isDataBroken: workspace.get().document.dataDraft !== undefined,
  });
  const cautions = [...ofRule, ...(value?.sunNote ? [value.sunNote] : [])];
  if (isCopied)
    return toast(
      `Copied for the device${cautions.length > 0 ? `. ${cautions.join(" ")}` : `: ${excerpt(value.text, 80)}`}`,
    );
  const { DeviceDialog } = await import("./DeviceDialog.tsx");
  return openDialog(<DeviceDialog subject={subject} needsRange={value === null} cautions={cautions} />);
}
