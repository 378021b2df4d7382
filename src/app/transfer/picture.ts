import type { PlaceMarks } from "../../queries/place-marks.ts";
import type { ScheduleRule } from "../../schedule/document.ts";
import type { Slot } from "../../schedule/lineup.ts";
import { dateSpanText, lengthText, shortDateText, timeSpanText, timeText } from "../../time/display.ts";
import { isoDate } from "../../time/iso.ts";
import { MS_PER_HOUR, toTheMinute } from "../../time/units.ts";
import { leftOnly, mergeEdges, spansOf } from "../../timetable/edges.ts";
import { elapsedMs, type LocalDay } from "../../timetable/local-days.ts";
import { ALL_DAY } from "../../timetable/timetable.ts";
import { inkOn } from "../../ui/ink.ts";
import { barsOf } from "../../week/lanes.ts";
import type { ShownDay } from "../../week/week-props.ts";
import { download } from "../browser/download.ts";
import { toast } from "../state/notices.ts";
import { preferences } from "../state/preferences.ts";
import { shownWeek, view } from "../state/view.ts";
import { currentRule, currentSubject, workspace } from "../state/workspace.ts";
import { run } from "../tasks/run.ts";
import { showsSun } from "../tasks/use-days.ts";

const [LEFT, TOP, COLUMN, ROW, MARGIN, SCALE] = [76, 124, 150, 26, 24, 2];
const [TEXT, MUTED, CELL, GAP] = ["#1a2230", "#5b6678", "#eff1f5", "#dfe3ea"];
const [HOLIDAY, TAKEN, NIGHT] = ["#9a4508", "#fdebcf", "#313e821a"];
/** The key to the rules' numbers, under the week. */
const [KEY_COLUMNS, KEY_ROW] = [5, 22];
/** More than fit across the picture. */
const MOST_LETTERS = 200;

type Pen = CanvasRenderingContext2D;

function write(pen: Pen, text: string, x: number, y: number, font: string, color: string, width = Infinity): void {
  pen.font = `${font} "Inter Variable", sans-serif`;
  pen.fillStyle = color;
  const letters = [...text].slice(0, MOST_LETTERS);
  let fitted = letters.join("");
  while (letters.length > 1 && pen.measureText(fitted).width > width) {
    letters.pop();
    fitted = `${letters.join("").trimEnd()}…`;
  }
  pen.fillText(fitted, x, y);
}

function drawDay(
  pen: Pen,
  day: LocalDay,
  slots: Slot[],
  rules: ScheduleRule[],
  left: number,
  marks?: PlaceMarks,
): void {
  const told = (ms: number): number => (marks?.night.length ? toTheMinute(ms) : ms);
  const top = (ms: number): number => TOP + (ms / MS_PER_HOUR) * ROW;
  const band = (color: string, fromMs: number, toMs: number, lines: string[], start = 0, share = 1): void => {
    const [x, width, height] = [left + start * (COLUMN - 4), share * (COLUMN - 4), top(toMs) - top(fromMs)];
    pen.fillStyle = color;
    pen.fillRect(x, top(fromMs), width - 1, height > 4 ? height - 1 : height);
    lines.slice(0, Math.floor(height / 16)).forEach((line, index) => {
      write(pen, line, x + 6, top(fromMs) + 13 + index * 16, "500 12px", inkOn(color), width - 8);
    });
  };
  write(pen, shortDateText(day.epochDay).replace(/ \d+$/, ""), left, TOP - 28, "600 14px", TEXT);
  write(pen, lengthText(told(elapsedMs(day, day.shown))), left, TOP - 10, "12px", MUTED);
  for (let hour = 0; hour < 24; hour++) band(CELL, hour * MS_PER_HOUR, (hour + 1) * MS_PER_HOUR, []);
  for (const [fromMs, toMs] of spansOf(marks?.night ?? [])) band(NIGHT, fromMs, toMs, []);
  for (const [fromMs, toMs] of spansOf(rules.length > 1 ? [] : (marks?.taken ?? [])))
    band(TAKEN, fromMs, toMs, ["closed"]);
  write(pen, marks?.holiday ?? "", left, TOP - 44, "600 11px", HOLIDAY, COLUMN - 8);
  for (const [fromMs, toMs] of spansOf(rules.length > 1 ? mergeEdges(ALL_DAY, day.shown, leftOnly) : []))
    band(GAP, fromMs, toMs, ["nothing"]);
  for (const { start, end, ruleId, more, left: lane, width } of barsOf(slots)) {
    const index = rules.findIndex(({ id }) => id === ruleId);
    const number = more ? `+${more}` : `${index + 1}`;
    const title = rules.length > 1 ? [width < 0.5 ? number : `${number} ${rules[index].name}`] : [];
    const span = timeSpanText(told(start), told(end), preferences.get().hour12);
    const times = width === 1 ? [span] : width < 0.5 ? [] : span.split(/(?<=–)/);
    band(rules[index]?.color ?? MUTED, start, end, [...title, ...times], lane, width);
  }
  for (const [fromMs, toMs] of spansOf(day.skipped)) band("#d5d9e0", fromMs, toMs, ["clocks skip"]);
  for (const [fromMs, toMs] of spansOf(day.repeated)) band("#d5d9e0", fromMs, toMs, ["twice"], 2 / 3, 1 / 3);
}

function drawKey(pen: Pen, keyed: ScheduleRule[], rules: ScheduleRule[], top: number): void {
  const width = (7 * COLUMN) / KEY_COLUMNS;
  keyed.forEach((rule, place) => {
    const [x, y] = [LEFT + (place % KEY_COLUMNS) * width, top + Math.floor(place / KEY_COLUMNS) * KEY_ROW];
    pen.fillStyle = rule.color;
    pen.fillRect(x, y, 12, 12);
    write(pen, `${rules.indexOf(rule) + 1} ${rule.name}`, x + 18, y + 11, "13px", TEXT, width - 28);
  });
}

/** The week on screen as a PNG, always on white, since it is bound for a mail or a wall. */
export async function savePicture(): Promise<void> {
  const { document: schedule } = workspace.get();
  const [week, rule] = [shownWeek(), currentRule()];
  const showsAll = view.get().showsAllRules && schedule.rules.length > 1;
  const { value: days, failure } = await (showsAll
    ? run("allDays", schedule, week)
    : run("ruleDays", currentSubject(), week));
  const { value: marks } = await run("placeMarks", currentSubject(), {
    ...week,
    showsNight: showsSun(workspace.get(), showsAll),
  });
  const shownIds = new Set(days?.flatMap((day: ShownDay) => day.slots?.flatMap(({ ruleIds }) => ruleIds) ?? []));
  const keyed = schedule.rules.filter(({ id }) => shownIds.has(id));
  const canvas = Object.assign(document.createElement("canvas"), {
    width: (LEFT + 7 * COLUMN + MARGIN) * SCALE,
    height: (TOP + 24 * ROW + Math.ceil(keyed.length / KEY_COLUMNS) * KEY_ROW + MARGIN) * SCALE,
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
  days.forEach((day: ShownDay, column) => {
    const slots = day.slots ?? spansOf(day.shown).map(([start, end]) => ({ start, end, ruleIds: [rule.id] }));
    drawDay(pen, day, slots, showsAll ? schedule.rules : [rule], LEFT + column * COLUMN, marks?.[column]);
  });
  drawKey(pen, keyed, schedule.rules, TOP + 24 * ROW + 14);
  canvas.toBlob((blob) => blob && download(`${schedule.name} ${isoDate(week.fromDay)}.png`, blob, "image/png"));
}
