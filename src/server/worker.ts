// What a worker thread runs. It is built into a file of its own.
import { loadHolidays } from "../index.ts";
import { type Answer, answerOfRefusal, answerTo, type Question } from "./answer.ts";
import { ifWithin, withDeadline } from "./cost.ts";
import { HolidaysNeeded, orHolidaysNeeded } from "./holidays.ts";

export interface Job extends Question {
  /** Work that needs more steps than this is given up, and has no answer. */
  mostSteps?: number;
}

function attempt({ mostSteps, ...question }: Job): Answer<string> | undefined {
  const work = (): Answer<string> => answerTo(question);
  try {
    return withDeadline(() => (mostSteps === undefined ? work() : ifWithin(mostSteps, work)));
  } catch (error) {
    return answerOfRefusal(error);
  }
}

export default async function run(job: Job): Promise<Answer | undefined> {
  let answer = orHolidaysNeeded(() => attempt(job));
  if (answer instanceof HolidaysNeeded) {
    await loadHolidays(answer.region);
    answer = attempt(job);
  }
  // An answer can be 40 MB, and encoding it would hold up the thread that serves.
  return answer && { status: answer.status, json: new TextEncoder().encode(answer.json) };
}
