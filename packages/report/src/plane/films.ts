// A plane through time, from the frames of its maps.

import type { PlaneEvent } from "@gouge/fault-2d";
import { SURROUNDINGS } from "../catalogue/run-info.js";
import { AXES, type Axis, colorRange, extent, type Line, varies } from "../charts/chart.js";
import { formatMeasure, idOf, noteOf } from "../charts/format.js";
import type { SlipFrame } from "../fields/frame-window.js";
import { hypocentreOf, windowOf } from "./event-maps.js";
import { covering, type Lattice, nearest, type PlaneInfo, type Range, wholePlane } from "./lattice.js";
import { fromZero, isWide, type PlaneMap, rangeOf } from "./map.js";
import { MAPPED, type MapDigest } from "./map-digest.js";

/** Some seconds of play. */
const MOST_FRAMES = { event: 60, run: 40 };
/** Maps of more cells than this, which is their default bound, get fewer frames. That bounds the size of a page. */
const USUAL_CELLS = 5000;
/** Of slip rate over a whole run. A locked cell may be far slower still. */
const MOST_DECADES = 12;
const UNEVEN = "Frames are not evenly spaced in time.";

/** With the first and the last. */
function atMost(usual: number, items: SlipFrame[], { x, z }: Lattice): SlipFrame[] {
  const most = Math.floor(usual * Math.min(1, USUAL_CELLS / (x.count * z.count)));
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, k) => items[Math.round((k * (items.length - 1)) / (most - 1))]);
}

/** Each in a unit that suits it, with the digits that tell it from its neighbours. */
export function timesInWords(times: number[]): string[] {
  return times.map((time, k) => {
    const gap = Math.min(time - times[k - 1] || Infinity, times[k + 1] - time || Infinity);
    const digits = Math.ceil(Math.log10(Math.abs(time) / gap)) + 1;
    return time === 0 ? "0 s" : formatMeasure(time, "time", Math.min(14, Math.max(3, digits)));
  });
}

const indexOfLargest = (values: number[]): number => Math.max(0, values.lastIndexOf(extent(values)[1]));

/** Slip rate around an event, in `all` its frames. It stands at the frame in which most is slipping. */
export function ruptureFilm(
  event: PlaneEvent,
  name: string,
  all: SlipFrame[],
  maps: MapDigest,
  plane: PlaneInfo,
): PlaneMap[] {
  const [window, lattice] = [windowOf(event, plane), maps.lattice(plane)];
  const frames = atMost(MOST_FRAMES.event, all, lattice);
  const columns = nearest(lattice.x, covering(lattice.x, [event.from, event.to]));
  const rows = nearest(lattice.z, covering(lattice.z, [event.top, event.bottom]));
  let peak = 0;
  const sums = frames.map(({ speed }) => {
    let sum = 0;
    for (const row of rows)
      for (const column of columns) {
        const value = speed[row * lattice.x.count + column];
        sum += value;
        if (value > peak) peak = value;
      }
    return sum;
  });
  if (!(peak > 0) || frames.length < 2) return [];
  const captions = timesInWords(frames.map(({ time }) => time - event.time));
  return [
    {
      id: "rupture",
      title: `Slip rate through ${name}`,
      note: UNEVEN,
      quantity: AXES.slipRate,
      range: colorRange(peak),
      window,
      lattice,
      frames: frames.map(({ speed }) => speed),
      film: { captions: captions.map((time) => `${time} after its onset`), still: indexOfLargest(sums) },
      lines: [hypocentreOf(event)],
      wide: isWide(window),
    },
  ];
}

function differences(values: Float32Array, base: Float32Array): Float32Array {
  const out = new Float32Array(values.length);
  for (let i = 0; i < out.length; i++) out[i] = values[i] - base[i];
  return out;
}

const STRESSES: Record<string, Axis> = {
  shearStress: AXES.shearStress,
  normalStress: SURROUNDINGS.normalStress,
};

/**
 * The whole run: what couplings change, and also slip, its rate and shear stress if it is `quiet`. Each stands at the
 * frame that is farthest from the first.
 */
export function runFilms(maps: MapDigest, plane: PlaneInfo, lines: Line[], quiet: boolean): PlaneMap[] {
  const { first } = maps;
  if (!first || maps.frames.length < 2) return [];
  const [window, lattice] = [wholePlane(plane), maps.lattice(plane)];
  const frames = atMost(MOST_FRAMES.run, maps.frames, lattice);
  const captions = timesInWords(frames.map(({ time }) => time)).map((time) => `At ${time}`);
  const note = noteOf(UNEVEN, frames[0].time > first.time && "The report holds only the latest.");
  const film = (name: string, quantity: Axis, of: (frame: SlipFrame) => Float32Array): PlaneMap[] => {
    const [values, start] = [frames.map(of), of(first)];
    const reach = values.map((own) => extent(differences(own, start)).reduce((a, b) => Math.max(-a, b)));
    const [least, most] = rangeOf(values);
    if (!varies([least, most]) || !reach.some((change) => change > 0)) return [];
    const range: Range = quantity.log
      ? [Math.max(least, most / 10 ** MOST_DECADES), most]
      : least > 0
        ? [least, most]
        : fromZero([least, most]);
    const title = `${quantity.label} on the plane`;
    const shown = { frames: values, film: { captions, still: indexOfLargest(reach) }, wide: isWide(window) };
    return [{ id: `${idOf(name)}-film`, title, note, quantity, range, window, lattice, lines, ...shown }];
  };
  const sampled = (name: string): PlaneMap[] => {
    const base = first.sampled[name];
    if (!base) return [];
    const axis = STRESSES[name] ?? SURROUNDINGS[name];
    const own = ({ sampled }: SlipFrame): Float32Array => sampled[name] ?? base;
    // A change is a small part of a stress, and would be lost in a pattern that was there at the start.
    if (axis.log || !(STRESSES[name] || varies(base))) return film(name, axis, own);
    const change = { ...axis, label: `Change of ${axis.label.toLowerCase()}` };
    return film(name, change, (frame) => differences(own(frame), base));
  };
  const coupled = MAPPED.filter((name) => name !== "shearStress").flatMap(sampled);
  if (!quiet) return coupled;
  return [
    ...film("slip", AXES.slipped, ({ slip }) => slip),
    ...coupled,
    ...film("slipRate", AXES.slipRate, ({ speed }) => speed),
    ...sampled("shearStress"),
  ];
}
