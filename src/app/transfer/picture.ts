import type { ScheduleRule } from "../../formats/document.ts";
import { elapsedMs, type LocalDay } from "../../schedule/days.ts";
import { spansOf } from "../../schedule/edges.ts";
import type { Slot } from "../../schedule/lineup.ts";
import { isoDate } from "../../time/iso.ts";
import { MS_PER_HOUR } from "../../time/units.ts";
import { dateSpanText, lengthText, shortDateText, timeSpanText, timeText } from "../../time/wording.ts";
import { run } from "../engine/run.ts";
import { toast } from "../state/notices.ts";
import { preferences } from "../state/preferences.ts";
import { shownWeek, view } from "../state/view.ts";
import { currentRule, currentSubject, workspace } from "../state/workspace.ts";
import { download } from "../ui/download.ts";
import { inkOn } from "../ui/words.ts";

const [LEFT, TOP, COLUMN, ROW, MARGIN, SCALE] = [76, 124, 150, 26, 24, 2];
const [TEXT, MUTED, CELL] = ["#1a2230", "#5b6678", "#eff1f5"];

type Pen = CanvasRenderingContext2D;

function write(pen: Pen, text: string, x: number, y: number, font: string, color: string, width?: number): void {
  pen.font = `${font} "Inter Variable", sans-serif`;
  pen.fillStyle = color;
  pen.fillText(text, x, y, width);
}

function drawDay(pen: Pen, day: LocalDay, slots: Slot[], rules: ScheduleRule[], left: number): void {
  const top = (ms: number): number => TOP + (ms / MS_PER_HOUR) * ROW;
  const band = (color: string, fromMs: number, toMs: number, lines: string[], lane = 0, lanes = 1): void => {
    const [width, height] = [(COLUMN - 4) / lanes, top(toMs) - top(fromMs)];
    pen.fillStyle = color;
    pen.fillRect(left + lane * width, top(fromMs), width - 1, height > 4 ? height - 1 : height);
    lines.slice(0, width > 30 ? Math.floor(height / 16) : 0).forEach((line, index) => {
      write(pen, line, left + lane * width + 6, top(fromMs) + 13 + index * 16, "500 12px", inkOn(color), width - 12);
    });
  };
  write(pen, shortDateText(day.epochDay).replace(/ \d+$/, ""), left, TOP - 28, "600 14px", TEXT);
  write(pen, lengthText(elapsedMs(day, day.shown)), left, TOP - 10, "12px", MUTED);
  for (let hour = 0; hour < 24; hour++) band(CELL, hour * MS_PER_HOUR, (hour + 1) * MS_PER_HOUR, []);
  for (const { start, end, ruleIds } of slots) {
    rules
      .filter(({ id }) => ruleIds.includes(id))
      .forEach(({ name, color }, lane) => {
        band(
          color,
          start,
          end,
          [...(rules.length > 1 ? [name] : []), timeSpanText(start, end, preferences.get().hour12)],
          lane,
          ruleIds.length,
        );
      });
  }
  for (const [fromMs, toMs] of spansOf(day.skipped)) band("#d5d9e0", fromMs, toMs, ["clocks skip"]);
  for (const [fromMs, toMs] of spansOf(day.repeated)) band("#d5d9e0", fromMs, toMs, ["twice"], 2, 3);
}

/** The week on screen as a PNG, always on white, since it is bound for a mail or a wall. */
export async function savePicture(): Promise<void> {
  const { document: schedule } = workspace.get();
  const [week, rule] = [shownWeek(), currentRule()];
  const showsAll = view.get().showsAllRules && schedule.rules.length > 1;
  const { value: days, failure } = await (showsAll
    ? run("drawAll", schedule, week)
    : run("draw", currentSubject(), week));
  const canvas = Object.assign(document.createElement("canvas"), {
    width: (LEFT + 7 * COLUMN + MARGIN) * SCALE,
    height: (TOP + 24 * ROW + MARGIN) * SCALE,
  });
  const pen = canvas.getContext("2d");
  if (!days || !pen) {
    toast(`There is no week to draw. ${failure?.message ?? ""}`);
    return;
  }
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(SCALE, SCALE);
  write(pen, `${schedule.name}: ${showsAll ? "all rules" : rule.name}`, MARGIN, 38, "700 20px", TEXT, 7 * COLUMN);
  write(pen, `${dateSpanText(week.fromDay, week.toDay - 1)} · ${schedule.timeZone}`, MARGIN, 60, "14px", MUTED);
  for (let hour = 0; hour < 24; hour += 2)
    write(pen, timeText(hour * MS_PER_HOUR, preferences.get().hour12), MARGIN, TOP + hour * ROW + 4, "12px", MUTED);
  days.forEach((day: LocalDay & { slots?: Slot[] }, column) => {
    const slots = day.slots ?? spansOf(day.shown).map(([start, end]) => ({ start, end, ruleIds: [rule.id] }));
    drawDay(pen, day, slots, showsAll ? schedule.rules : [rule], LEFT + column * COLUMN);
  });
  canvas.toBlob((blob) => blob && download(`${schedule.name} ${isoDate(week.fromDay)}.png`, blob, "image/png"));
}
