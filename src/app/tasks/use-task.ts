import { useEffect, useMemo, useRef, useState } from "react";
import type { Answer, Failure } from "../../queries/answer.ts";
import { useStore } from "../state/store.ts";
import { Channel } from "./channel.ts";
import { awaitedRegions, fetchHolidays, holidayLoads } from "./holidays.ts";
import {
  type InputOf,
  isFileTask,
  isLong,
  loadedTasks,
  type OptionsOf,
  runInWorker,
  runQuickly,
  type TaskName,
  type ValueOf,
} from "./run.ts";

export interface TaskState<Value> {
  /** While work is pending, these are still those of the request before. */
  value?: Value;
  failure?: Failure;
  isPending: boolean;
}

/** On a long rule all but the week wait for a pause in typing, so that the week is never queued behind them. */
const PAUSE_MS = 300;

/** A task's answer, kept current. Without an input, nothing is asked. */
export function useTask<Name extends TaskName>(
  name: Name,
  input: InputOf<Name> | undefined,
  options: OptionsOf<Name>,
  isUrgent = false,
): TaskState<ValueOf<Name>> {
  const isLoaded = useStore(loadedTasks, (tasks) => name in tasks || isFileTask(name));
  // An answer can differ once holidays have arrived.
  const loads = useStore(holidayLoads, (state) => state);
  const optionsJson = JSON.stringify(options);
  const request = useMemo(() => {
    if (!input || !isLoaded) return undefined;
    const steady = JSON.parse(optionsJson) as OptionsOf<Name>;
    return { input, options: steady, awaited: awaitedRegions(input, steady), quick: runQuickly(name, input, steady) };
  }, [name, input, optionsJson, isLoaded, loads]);
  const [late, setLate] = useState<{ request: unknown; answer: Answer<ValueOf<Name>> }>();
  const inFlight = useRef<Promise<unknown>>(Promise.resolve());
  const latest = useRef<Answer<ValueOf<Name>>>(undefined);

  useEffect(() => {
    for (const region of request?.awaited ?? []) fetchHolidays(region);
    if (!request || request.quick || request.awaited.length > 0) return undefined;
    let isCurrent = true;
    const ownChannel = isFileTask(name) ? new Channel() : undefined;
    // One at a time, and a request that newer text has overtaken is never sent.
    const send = (): void => {
      inFlight.current = inFlight.current.then(async () => {
        if (!isCurrent) return;
        const answer = await runInWorker(name, request.input, request.options, ownChannel);
        if (isCurrent) setLate({ request, answer });
      });
    };
    const pauseMs = isLong(request.input, request.options) ? PAUSE_MS : PAUSE_MS / 3;
    const timer = isUrgent ? undefined : setTimeout(send, pauseMs);
    if (isUrgent) send();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      ownChannel?.stop();
    };
  }, [name, request, isUrgent]);

  const answer = request?.quick ?? (request && late?.request === request ? late.answer : undefined);
  // What was said before the holidays were asked for, such as that there is no place, would now mislead.
  if (answer || !input || request?.awaited.length) latest.current = answer;
  return { ...latest.current, isPending: input !== undefined && !answer };
}

/** The last value that there was, for a view that stays up, marked as out of date, while the text is broken. */
export function useLastGood<Value>(value: Value | undefined): Value | undefined {
  const last = useRef(value);
  if (value !== undefined) last.current = value;
  return last.current;
}
