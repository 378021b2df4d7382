import type { Answer } from "../../queries/answer.ts";
import { answerAbout, answerOf } from "../../queries/answer.ts";
import * as ruleQueries from "../../queries/rule-queries.ts";
import type { Reply, Request } from "./channel.ts";
import { fetchHolidays, regionsIn } from "./holidays.ts";

type Queries = Record<string, (input: never, options: never) => unknown>;

/** These name holidays, or write them into a rule that had none. */
const holidayQueries = { holidays: true, setHolidayPolicy: true, placeMarks: true } satisfies Partial<
  Record<keyof typeof ruleQueries, true>
>;

async function answerTo({ name, input, options }: Request): Promise<Answer<unknown>> {
  const ask = (queries: Queries): unknown => queries[name](input as never, options as never);
  for (const { region, isUsed } of regionsIn(input as object, options as object))
    if (isUsed || name in holidayQueries) await fetchHolidays(region);
  if (name in ruleQueries) return answerAbout(input as object, () => ask(ruleQueries));
  // The readers of files are large, and most visits never need them.
  const fileQueries = await import("../../queries/file-queries.ts");
  return answerOf(() => ask(fileQueries));
}

function crash(error: unknown): Answer<never> {
  return { failure: { code: "crash", message: `Something went wrong: ${error}`, diagnostics: [] } };
}

addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  const reply: Reply = { id: request.id, answer: await answerTo(request).catch(crash) };
  postMessage(reply);
});
