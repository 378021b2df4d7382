import { contains } from "../../timetable/edges.ts";
import { isOffWeek, ON_WEEK, WEEKDAYS } from "../../timetable/timetable.ts";
import type { Entry } from "../hours.ts";
import { hasNight } from "../hours.ts";
import { layersOf, mayMeet, orderMatters, weekOfLayer } from "../layers.ts";
import { dayPart, morningPart } from "../midnight.ts";
import { weekKey } from "../weeks.ts";

// A rule is written in steps: some alternatives, then the closures that cut them, then more alternatives, and so on.
// Even steps turn time on and odd steps close it. What stands in them follows the wall clock, so a night is two pieces.

/** A closure as a morning needs it: without weekdays and times where it takes the whole of that morning anyway. */
function fitted(closure: Entry, morning: Entry): Entry {
  const takesAll = WEEKDAYS.every((weekday) => contains(closure.week[weekday], morning.week[weekday]));
  return { when: closure.when, week: takesAll ? ON_WEEK : closure.week, isOn: false };
}

function morningUnder(entry: Entry, closures: readonly Entry[]): Entry {
  const morning = morningPart(entry);
  const cutting = closures.map(morningPart).filter((closure) => mayMeet(morning, closure));
  return { ...morning, except: cutting.map((closure) => fitted(closure, morning)) };
}

/** Whether a closure that is written round a morning would do to it something other than what is meant. */
function wouldMisfit(closure: Entry, morning: Entry): boolean {
  if (closure.byCalendarDay) return false;
  return mayMeet(morning, dayPart(closure)) || mayMeet(morning, morningPart(closure));
}

function withReplacementsNoted(entries: readonly Entry[]): Entry[] {
  const replacements = new Map<Entry, string>();
  for (const { entries: own } of layersOf(entries)) {
    if (own.every(({ isOn }) => isOn === own[0].isOn)) continue;
    const replacement = [false, true].map((isOn) => weekKey(weekOfLayer(own, isOn))).join(" ");
    for (const entry of own) replacements.set(entry, replacement);
  }
  return entries.map((entry) => (replacements.has(entry) ? { ...entry, replacement: replacements.get(entry) } : entry));
}

/** Lays entries out in as few steps as their meaning allows, since each further pair of steps needs brackets. */
export function stepsOf(given: readonly Entry[]): Entry[][] {
  const entries = withReplacementsNoted(given);
  const steps: Entry[][] = [[]];
  const hoursByStep: Entry[][] = [];
  const laterClosures = entries.filter(({ isOn }) => !isOn);
  const looseMornings: Entry[] = [];
  const lastOnStep = (): number => steps.length - (steps.length % 2);
  const add = (step: number, piece: Entry): void => {
    steps[step] ??= [];
    steps[step].push(piece);
  };

  function addClosure(closure: Entry): void {
    const piece = dayPart(closure);
    if (isOffWeek(piece.week) && hasNight(closure)) return;
    // It goes right after the last step that it cuts. The first step is always before it.
    const lastCut = hoursByStep.findLastIndex(
      (hours, step) => step > 0 && hours?.some((entry) => orderMatters(entry, closure)),
    );
    add(Math.max(0, lastCut) + 1, piece);
  }

  function addHours(entry: Entry, closures: () => Entry[]): void {
    const step = lastOnStep();
    steps[step] ??= [];
    hoursByStep[step] ??= [];
    hoursByStep[step].push(entry);
    if (!hasNight(entry) || !isOffWeek(dayPart(entry).week)) add(step, dayPart(entry));
    if (!hasNight(entry)) return;
    const own = entry.except ?? [];
    const later = closures();
    if (later.some((closure) => wouldMisfit(closure, morningPart(entry))))
      looseMornings.push(morningUnder(entry, [...own, ...later]));
    else add(step, morningUnder(entry, own));
  }

  let closuresPassed = 0;
  for (const entry of entries) {
    if (entry.isOn) addHours(entry, () => laterClosures.slice(closuresPassed));
    else {
      addClosure(entry);
      closuresPassed++;
    }
  }
  // These carry their own closures, and so stand after all others.
  const lastStep = lastOnStep();
  for (const morning of looseMornings) add(lastStep, morning);
  return steps;
}
