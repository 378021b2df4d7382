// Sends a fixed mix of good and bad requests to the built server over loopback, and checks every answer.
//   npm run build && node bench/load.mjs [--requests 100000] [--connections 16]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { availableParallelism, cpus, loadavg } from "node:os";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { requestAt } from "./load.requests.mjs";

const { values } = parseArgs({
  options: { requests: { type: "string", default: "100000" }, connections: { type: "string", default: "16" } },
});
const [total, connections] = [Number(values.requests), Number(values.connections)];
/** However slow the server, the run ends. */
const TIME_LIMIT_MS = 10 * 60_000;
const ANSWER_LIMIT_MS = 10_000;

const command = fileURLToPath(new URL("../dist/cli/daypart.js", import.meta.url));
const server = spawn(process.execPath, [command, "serve", "--port", "0"], {
  env: { ...process.env, DAYPART_TOKEN: "load" },
  stdio: ["ignore", "pipe", "inherit"],
});
process.on("exit", () => server.kill());
const { origin } = new URL(/http:\S+/.exec(String(await once(server.stdout, "data")))[0]);
const agent = new Agent({ keepAlive: true });

function residentMib() {
  return Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(server.pid)])) / 1024);
}

async function faultOf({ path, body, token = "load", status, isRight }) {
  const headers = { Authorization: `Token ${token}`, "Content-Type": "application/json" };
  const pending = request(origin + path, { method: "POST", agent, headers, timeout: ANSWER_LIMIT_MS });
  pending.on("timeout", () => pending.destroy(new Error("no answer")));
  try {
    const [response] = await once(pending.end(body), "response");
    const answer = await text(response);
    return response.statusCode === status && isRight(JSON.parse(answer))
      ? undefined
      : `${response.statusCode} ${answer}`;
  } catch (error) {
    return error.message;
  }
}

const latenciesMs = [];
const faults = [];
const memoryMib = [residentMib()];
const [loadBefore] = loadavg();
const startMs = performance.now();
let sent = 0;

async function keepAsking() {
  while (sent < total && performance.now() - startMs < TIME_LIMIT_MS) {
    const question = requestAt(sent++);
    const askedMs = performance.now();
    const fault = await faultOf(question);
    latenciesMs.push(performance.now() - askedMs);
    if (fault) faults.push(`${question.body} → ${fault.slice(0, 200)}`);
    if (latenciesMs.length % Math.ceil(total / 10) === 0) memoryMib.push(residentMib());
  }
}
await Promise.all(Array.from({ length: connections }, keepAsking));
const seconds = (performance.now() - startMs) / 1000;

latenciesMs.sort((a, b) => a - b);
const percentile = (share) => latenciesMs[Math.ceil(share * latenciesMs.length) - 1].toFixed(1);
console.log(
  `Machine   ${availableParallelism()} × ${cpus()[0].model}, Node ${process.version}, load ${loadBefore.toFixed(1)} before`,
);
console.log(`Requests  ${latenciesMs.length} over ${connections} connections in ${seconds.toFixed(1)} s`);
console.log(`Rate      ${Math.round(latenciesMs.length / seconds)} a second`);
console.log(`Latency   median ${percentile(0.5)} ms, p99 ${percentile(0.99)} ms, worst ${percentile(1)} ms`);
console.log(`Memory    ${memoryMib.join(", ")} MiB resident, at the start and after each tenth`);
console.log(`Errors    ${faults.length}`);
for (const fault of faults.slice(0, 5)) console.error(fault);
process.exit(faults.length === 0 && latenciesMs.length === total ? 0 : 1);
