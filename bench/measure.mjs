const ROUNDS = 15;
const BATCH_MS = 20;
const WARM_UP_MS = 200;

/** Every result is stored here, so that the compiler cannot drop the work that makes it. */
export let lastResult;

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

function timeBatch(work, calls) {
  const startMs = performance.now();
  for (let call = 0; call < calls; call++) lastResult = work(call);
  return (performance.now() - startMs) / calls;
}

function callsPerBatch(work) {
  let calls = 1;
  for (const endMs = performance.now() + WARM_UP_MS; performance.now() < endMs; )
    calls = Math.min(4 * calls, Math.ceil(BATCH_MS / timeBatch(work, calls)));
  return calls;
}

/**
 * Each contender's median milliseconds a call. They take turns, so that a busy moment slows all alike.
 * A contender gets the number of the call, with which to vary its input.
 */
export function race(contenders, rounds = ROUNDS) {
  const calls = contenders.map(callsPerBatch);
  const times = contenders.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, work] of contenders.entries()) times[index].push(timeBatch(work, calls[index]));
  return times.map((samples) => percentile(samples, 0.5));
}

/** Three significant digits. */
export function figure(number) {
  return number.toLocaleString("en", { maximumSignificantDigits: 3 });
}

export function duration(ms) {
  if (ms < 0.001) return `${figure(ms * 1e6)} ns`;
  return ms < 1 ? `${figure(ms * 1000)} µs` : `${figure(ms)} ms`;
}

export function speedText(ourMs, theirMs) {
  return ourMs <= theirMs ? `${figure(theirMs / ourMs)}× faster` : `${figure(ourMs / theirMs)}× slower`;
}
