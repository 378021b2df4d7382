import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { scratchFolder } from "../cli/testing/surroundings.ts";
import { Pool } from "./pool.ts";

/** `cell` counts the jobs that have started. */
interface Job {
  act: "answer" | "hang" | "exit" | "throw";
  cell: Int32Array;
}

const folder = scratchFolder({
  "worker.mjs": `export default ({ act, cell }) => {
    const turn = Atomics.add(cell, 0, 1) + 1;
    if (act === "hang") for (;;) Atomics.wait(cell, 1, 0);
    if (act === "exit") process.exit(3);
    if (act === "throw") throw new Error("broken");
    return turn;
  };`,
});

function poolOfOne(waiting: number) {
  const pool = new Pool<Job, number>(join(folder, "worker.mjs"), { threads: 1, waiting });
  onTestFinished(() => pool.close());
  const cell = new Int32Array(new SharedArrayBuffer(8));
  const start = (act: Job["act"]) => {
    const caller = new AbortController();
    return { outcome: pool.run({ act, cell }, caller.signal).catch((error) => error), leave: () => caller.abort() };
  };
  return { pool, start, started: (count: number) => vi.waitFor(() => expect(cell[0]).toBe(count), 30_000) };
}

it("refuses past its queue, drops the jobs of callers who leave, and does the others in order", async () => {
  const { start, started } = poolOfOne(2);
  const [running, dropped, first] = [start("hang"), start("answer"), start("answer")];
  await started(1);
  expect(await start("answer").outcome).toMatchObject({ status: 503, body: { error: { code: "busy" } } });
  dropped.leave();
  expect(await dropped.outcome).toMatchObject({ name: "AbortError" });
  const second = start("answer");
  running.leave();
  expect(await Promise.all([first.outcome, second.outcome])).toEqual([2, 3]);
});

it.each(["exit", "throw"] as const)("fails only the job whose code does %s", async (act) => {
  const { start } = poolOfOne(3);
  const jobs = [start(act), start("answer"), start(act), start("answer")];
  const failure = expect.any(Error);
  expect(await Promise.all(jobs.map(({ outcome }) => outcome))).toEqual([failure, 2, failure, 4]);
});

it("closes while a job is running", async () => {
  const { pool, start, started } = poolOfOne(0);
  const { outcome } = start("hang");
  await started(1);
  await pool.close();
  expect(await outcome).toBeInstanceOf(Error);
});
