import { remember } from "../base/maps.ts";
import { END_INSTANT_MS } from "./calendar.ts";
import { MS_PER_DAY, MS_PER_MINUTE, MS_PER_SECOND } from "./units.ts";
import { portableZoneName } from "./zone-aliases.ts";

/** A stretch of time, half-open, in which wall time is the instant plus a constant. */
export interface OffsetSpan {
  fromMs: number;
  toMs: number;
  offsetMs: number;
}

export interface ClockChange {
  atMs: number;
  offsetBeforeMs: number;
  offsetAfterMs: number;
}

/** No zone has changed its offset and changed it back within two days. */
const PROBE_STEP_MS = 2 * MS_PER_DAY;
const CHUNK_MS = 64 * PROBE_STEP_MS;
/** No zone has a change before 1800, and `Date.UTC` misreads years below 100. */
const EARLIEST_PROBE_MS = Date.UTC(1800, 0, 1);
const LATEST_PROBE_MS = END_INSTANT_MS - 2 * MS_PER_DAY;
/** Together these keep a long-running server's cache at a few megabytes. */
const MAX_CACHED_ZONES = 1000;
const MAX_CACHED_CHUNKS = 50_000;

/** Each slot of a zone's quick table serves 12 days, and the table comes round again after two years. */
const SLOT_MS = 2 ** 30;
const SLOTS = 64;

const zones = new Map<string, Zone>();
const chunksByZone = new Map<string, Map<number, OffsetSpan[]>>();
const clocksByZone = new Map<string, Intl.DateTimeFormat>();
let cachedChunks = 0;

export class Zone {
  readonly name: string;
  /** The name that this runtime prefers, shared by all spellings and aliases. */
  readonly id: string;
  private readonly chunks: Map<number, OffsetSpan[]>;
  /** The span last used in each slot, which spares nearly every look-up the search. */
  private readonly recent: OffsetSpan[];

  constructor(name: string, id: string) {
    this.name = name;
    this.id = id;
    this.chunks = chunksByZone.get(id) ?? new Map();
    chunksByZone.set(id, this.chunks);
    this.recent = Array(SLOTS).fill({ fromMs: id === "UTC" ? -Infinity : Infinity, toMs: Infinity, offsetMs: 0 });
  }

  offsetAt(epochMs: number): number {
    return this.spanAt(epochMs).offsetMs;
  }

  wallAt(epochMs: number): number {
    return epochMs + this.offsetAt(epochMs);
  }

  /** The offset's spans over a window, clipped to it. */
  spans(fromMs: number, toMs: number): OffsetSpan[] {
    const spans: OffsetSpan[] = [];
    for (let atMs = fromMs; atMs < toMs; ) {
      const span = this.spanAt(atMs);
      const endMs = Math.min(span.toMs, toMs);
      const previous = spans.at(-1);
      if (previous?.offsetMs === span.offsetMs) previous.toMs = endMs;
      else spans.push({ fromMs: atMs, toMs: endMs, offsetMs: span.offsetMs });
      atMs = endMs;
    }
    return spans;
  }

  changes(fromMs: number, toMs: number): ClockChange[] {
    const spans = this.spans(fromMs - 1, toMs);
    return spans.slice(1).map((span, index) => ({
      atMs: span.fromMs,
      offsetBeforeMs: spans[index].offsetMs,
      offsetAfterMs: span.offsetMs,
    }));
  }

  /** The first instant at which the clock shows this time or a later one. */
  instantOf(wallMs: number): number {
    for (const span of this.spans(wallMs - MS_PER_DAY, wallMs + MS_PER_DAY)) {
      if (wallMs < span.toMs + span.offsetMs) return Math.max(span.fromMs, wallMs - span.offsetMs);
    }
    return wallMs;
  }

  private spanAt(epochMs: number): OffsetSpan {
    const slot = (epochMs / SLOT_MS) & (SLOTS - 1);
    const recent = this.recent[slot];
    if (epochMs >= recent.fromMs && epochMs < recent.toMs) return recent;
    const chunk = Math.floor(epochMs / CHUNK_MS);
    const spans = this.chunks.get(chunk) ?? this.probeChunk(chunk);
    let index = 0;
    while (spans[index].toMs <= epochMs) index++;
    this.recent[slot] = spans[index];
    return spans[index];
  }

  private probeChunk(chunk: number): OffsetSpan[] {
    if (++cachedChunks > MAX_CACHED_CHUNKS) {
      for (const chunks of chunksByZone.values()) chunks.clear();
      cachedChunks = 1;
    }
    const spans = probeSpans(this.id, chunk * CHUNK_MS, (chunk + 1) * CHUNK_MS);
    this.chunks.set(chunk, spans);
    return spans;
  }
}

export const UTC = new Zone("UTC", "UTC");
let lastZone = UTC;

/** Tries the name, since `Intl.supportedValuesOf` lacks valid ones such as UTC and Asia/Kolkata. */
export function findZone(name: string): Zone | undefined {
  if (name === lastZone.name) return lastZone;
  const known = zones.get(name);
  if (known) {
    lastZone = known;
    return known;
  }
  // Only newer runtimes take a bare offset for a zone, and a link must open the same everywhere.
  if (typeof name !== "string" || !/^[a-z]/i.test(name)) return undefined;
  const portable = portableZoneName(name);
  let id: string;
  try {
    id = new Intl.DateTimeFormat("en", { timeZone: portable }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
  if (zones.size >= MAX_CACHED_ZONES) zones.clear();
  const zone = new Zone(portable, id);
  zones.set(name, zone);
  return zone;
}

function clockOf(zoneId: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", {
    timeZone: zoneId,
    hourCycle: "h23",
    year: "numeric",
    month: "numeric",
    day: "numeric",
    hour: "numeric",
    minute: "numeric",
    second: "numeric",
  });
}

/**
 * One look-up of a whole second, to the minute. It asks `Intl` as date-fns-tz does, because that library's only exact
 * way to an offset brings all of date-fns's `format` into the first download. Its lighter ways go wrong near a clock
 * change, or when the host's own zone skips that hour.
 */
function probeOffset(zoneId: string, epochMs: number): number {
  const probeMs = Math.min(Math.max(epochMs, EARLIEST_PROBE_MS), LATEST_PROBE_MS);
  // A `Date`, since the fake clocks of test tools take the number 0 for now.
  const shown = remember(clocksByZone, zoneId, () => clockOf(zoneId)).format(new Date(probeMs));
  const [month, day, year, hour, minute, second] = (shown.match(/\d+/g) ?? []).map(Number);
  const offsetMs = Date.UTC(year, month - 1, day, hour, minute, second) - probeMs;
  return offsetMs - (offsetMs % MS_PER_MINUTE);
}

function probeSpans(zoneId: string, fromMs: number, toMs: number): OffsetSpan[] {
  let span: OffsetSpan = { fromMs, toMs, offsetMs: probeOffset(zoneId, fromMs) };
  const spans = [span];
  for (let probeMs = fromMs + PROBE_STEP_MS; probeMs <= toMs; probeMs += PROBE_STEP_MS) {
    const offsetMs = probeOffset(zoneId, probeMs);
    while (span.offsetMs !== offsetMs) {
      span.toMs = bisect(zoneId, Math.max(span.fromMs, probeMs - PROBE_STEP_MS), probeMs, span.offsetMs);
      span = { fromMs: span.toMs, toMs, offsetMs: probeOffset(zoneId, span.toMs) };
      spans.push(span);
    }
  }
  return spans;
}

/** The first second at which the offset is no longer the given one. */
function bisect(zoneId: string, beforeMs: number, afterMs: number, offsetMs: number): number {
  let low = beforeMs / MS_PER_SECOND;
  let high = afterMs / MS_PER_SECOND;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (probeOffset(zoneId, middle * MS_PER_SECOND) === offsetMs) low = middle;
    else high = middle;
  }
  return high * MS_PER_SECOND;
}
