import { useEffect, useState } from "react";
import type { JOBS } from "./jobs.ts";

type Jobs = typeof JOBS;

interface JobState<Value> {
  /** While work is pending, these are still those of the input before. */
  value?: Value;
  failure?: { code: string; message: string };
  isPending: boolean;
}

const PAUSE_MS = 100;

/** A large file takes seconds, so each job gets a worker of its own, which is stopped when the input changes. */
export function useJob<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0] | undefined,
): JobState<ReturnType<Jobs[Name]>> {
  const [answer, setAnswer] = useState<Omit<JobState<ReturnType<Jobs[Name]>>, "isPending"> & { input: unknown }>();
  useEffect(() => {
    if (!input) return undefined;
    let worker: Worker | undefined;
    const timer = setTimeout(() => {
      worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }) => setAnswer({ ...data, input });
      worker.onerror = () =>
        setAnswer({
          input,
          failure: { code: "crash", message: "The background work failed. Reload the page to try again." },
        });
      worker.postMessage({ name, input });
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      worker?.terminate();
    };
  }, [name, input]);
  return input
    ? { value: answer?.value, failure: answer?.failure, isPending: answer?.input !== input }
    : { isPending: false };
}
