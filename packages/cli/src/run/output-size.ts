import { rounded } from "@gouge/core/internal";
import type { RunOutput } from "@gouge/report";
import type { Scenario } from "@gouge/scenario";
import { modelOf, type Outputs } from "@gouge/scenario/internal";
import { cellCount, type Stored } from "../store/fields-store.js";

const GIGABYTE = 2 ** 30;
const LARGE = 4 * GIGABYTE;
/** Less output than this says too little of the pace of a run. */
const SAMPLE = GIGABYTE / 8;
/** A double with all its digits, and a separator. */
const BYTES_IN_TEXT = 20;

const framesIn = ({ fields, maps }: RunOutput): Stored | undefined => fields ?? maps;

/** Rows or frames. */
interface Stream {
  bytesEach: number;
  /** How many were asked for, where times were given. */
  requested?: number;
  countIn(output: RunOutput): number;
  warning(count: string, size: string, excess: number): string;
}

function streamsOf({ wanted, benchmarkFiles }: Outputs, shape: RunOutput): Stream[] {
  const { series, stations = [], surface = [] } = shape;
  const fields = framesIn(shape);
  const columns = [series, ...stations, ...surface].reduce(
    (sum, table) => sum + Object.keys(table ?? {}).length,
    benchmarkFiles().reduce((sum, file) => sum + file.columns.length, 0),
  );
  const thinned = (key: string, times: number[] | undefined, every: number, excess: number): string =>
    times
      ? `Give at most ${Math.floor(times.length / excess)} ${key}.times`
      : `Set ${key}.every to ${Math.ceil(every * excess)}`;
  const rows: Stream = {
    bytesEach: BYTES_IN_TEXT * columns,
    requested: wanted.times?.length,
    countIn: (output) => output.series?.time.length ?? 0,
    warning: (count, size, excess) =>
      `${count} rows of ${columns} columns will take about ${size}. ${thinned("output", wanted.times, wanted.every ?? 1, excess)}, or fewer output.stations${surface.length > 0 ? " and output.surface" : ""}, to stay within ${LARGE / GIGABYTE} GB.`,
  };
  if (!fields) return [rows];
  const { times, every = 16, precision } = wanted.fields;
  const frames: Stream = {
    bytesEach: cellCount(fields) * Object.keys(fields.values).length * (precision === "single" ? 4 : 8),
    requested: times?.length,
    countIn: (output) => framesIn(output)?.time.length ?? 0,
    warning: (count, size, excess) =>
      `${count} frames of ${cellCount(fields)} cells will take ${size} before compression. ${thinned("output.fields", times, every, excess)}, a larger stride or fewer quantities, to stay within ${LARGE / GIGABYTE} GB.`,
  };
  return [rows, frames];
}

/**
 * Warns once of a fault's rows, and once of its frames, if they will fill gigabytes: at the start where their times are
 * given, or else once their pace shows.
 */
export class OutputSizeWatch {
  /** How many there have been so far, of those still watched. */
  private readonly adaptive = new Map<Stream, number>();
  private readonly duration: number;
  private startTime?: number;

  constructor(
    scenario: Scenario,
    shape: RunOutput,
    private readonly warn: (text: string) => void,
  ) {
    const { outputs, duration } = modelOf(scenario);
    for (const stream of outputs ? streamsOf(outputs, shape) : []) {
      if (stream.requested === undefined) this.adaptive.set(stream, 0);
      else this.check(stream, stream.requested, String(stream.requested));
    }
    this.duration = duration();
  }

  add(output: RunOutput): void {
    const time = framesIn(output)?.time.at(-1) ?? output.series?.time.at(-1);
    if (time === undefined) return;
    this.startTime ??= time;
    const share = (time - this.startTime) / (this.duration - this.startTime);
    for (const [stream, earlier] of this.adaptive) {
      const count = earlier + stream.countIn(output);
      this.adaptive.set(stream, count);
      if (count * stream.bytesEach < SAMPLE || !(share > 0)) continue;
      if (this.check(stream, count / share, `At this pace, ${rounded(count / share, 2)}`))
        this.adaptive.delete(stream);
    }
  }

  private check(stream: Stream, count: number, said: string): boolean {
    const bytes = count * stream.bytesEach;
    if (bytes > LARGE) this.warn(stream.warning(said, `${rounded(bytes / GIGABYTE, 2)} GB`, bytes / LARGE));
    return bytes > LARGE;
  }
}
