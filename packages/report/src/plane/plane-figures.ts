import type { Table } from "@gouge/core";
import { coordinatesOf } from "@gouge/core/internal";
import type { PlaneEvent } from "@gouge/fault-2d";
import type { RunInfo } from "../catalogue/run-info.js";
import { COLORS, eventDots, type Line, varies } from "../charts/chart.js";
import { noteOf } from "../charts/format.js";
import { cellMaps } from "./event-maps.js";
import { runFilms, ruptureFilm } from "./films.js";
import { type PlaneInfo, ticksOf, wholePlane } from "./lattice.js";
import { fromZero, isWide, type PlaneMap, rangeOf } from "./map.js";
import type { MapDigest } from "./map-digest.js";

/** Its start, its end, and two between. Each is true as it stands, so fewer will do than for a picture drawn through them. */
const LEAST_FRAMES = 4;
/** More would run into each other. */
const MOST_LABELS = 20;

/** The maps of a plane: of its whole run, and of any one event. */
export class PlaneFigures {
  constructor(
    private readonly info: RunInfo,
    private readonly plane: PlaneInfo,
    readonly maps: MapDigest,
  ) {}

  /** Whether the maps have frames and cells enough to play it. */
  plays(index: number): boolean {
    const { maps } = this;
    const { time, duration, from, to, top, bottom } = this.info.events[index] as PlaneEvent;
    const { x, z } = maps.lattice(this.plane);
    return (
      time >= maps.frames[0]?.time &&
      maps.frames[0].speed.length > 0 &&
      Math.max((to - from) / x.step, (bottom - top) / z.step) > 1.5 &&
      maps.framesBetween(time, time + duration).length >= LEAST_FRAMES
    );
  }

  /** `length` is how much of it to play, s. `shared` says that another event overlaps it in time. */
  ofEvent(index: number, cells: Table | undefined, length: number, shared: boolean): PlaneMap[] {
    const { maps, plane } = this;
    const [event, name] = [this.info.events[index] as PlaneEvent, `event ${index + 1}`];
    const own = cells ? cellMaps(event, name, cells, plane) : [];
    if (!this.plays(index)) return own;
    const end = maps.frameAfter(event.time + Math.min(length, event.duration)).time;
    const films = ruptureFilm(event, name, maps.framesBetween(event.time, end), maps, plane);
    const overlap = shared && "Another event overlaps it in time.";
    return [...own, ...films.map((film) => ({ ...film, note: noteOf(film.note, overlap) }))];
  }

  /** `cuts` are the lines of its sections, and `marked` the events that get a dot. */
  ofRun(marked: number[], cuts: Line[]): PlaneMap[] {
    const quiet = this.info.events.length === 0;
    const films = runFilms(this.maps, this.plane, this.landmarks(), quiet);
    const overview = this.overview(marked, cuts);
    return quiet ? [...films, ...overview] : [...overview, ...films];
  }

  private landmarks(): Line[] {
    const dots = (name: string, color: string, places: readonly (readonly number[])[]): Line[] =>
      places.length > 0
        ? [{ name, color, style: "points", x: places.map(([x]) => x), y: places.map(([, z]) => z) }]
        : [];
    const { stations } = this.plane;
    const labels = stations.length <= MOST_LABELS ? stations.map((_, k) => String(k + 1)) : undefined;
    const wells = (this.info.wells ?? []).map(({ position }) => coordinatesOf(position));
    return [
      ...dots("Stations", COLORS.ink, stations).map((line) => ({
        ...line,
        labels,
        labelSide: "right" as const,
      })),
      ...dots(wells.length > 1 ? "Wells" : "Well", COLORS.purple, wells),
    ];
  }

  /** Where things are: on a − b, or on the last slip if that is uniform or not known. */
  private overview(marked: number[], cuts: Line[]): PlaneMap[] {
    const { plane, maps } = this;
    const events = this.info.events as PlaneEvent[];
    const at = (k: number): number[] => [events[k].hypocenter, events[k].hypocenterDepth];
    const hypocentres = eventDots(marked, at, { name: "Hypocentres", color: COLORS.green });
    const window = wholePlane(plane);
    const lines = [...cuts, ...this.landmarks(), ...(marked.length > 0 ? [hypocentres] : [])];
    const on = (values: ArrayLike<number>) => ({
      id: "plane",
      frames: [values],
      window,
      lines,
      wide: isWide(window),
    });
    const { a, b, x, z } = plane.profile ?? {};
    const values = b && a?.map((value, i) => value - b[i]);
    if (values && varies(values)) {
      const reach = Math.max(...rangeOf([values]).map(Math.abs));
      const [columns, rows] = [x, z].map((centres) => [...new Set(centres)]);
      return [
        {
          ...on(values),
          title: "The plane, and its friction in steady sliding",
          note: "Friction weakens with slip rate where the equivalent a − b is negative.",
          quantity: { label: "a − b" },
          range: reach > 0 && reach < Infinity ? [-reach, reach] : [-1, 1],
          lattice: { x: ticksOf(columns, plane.length), z: ticksOf(rows, plane.width) },
          blank: values.some(Number.isNaN) ? "none" : undefined,
        },
      ];
    }
    const slip = maps.frames.at(-1)?.slip;
    if (!slip?.length || events.length === 0) return [];
    const title = "The plane, and its slip in the last frame";
    const quantity = { label: "Slip", measure: "length" } as const;
    return [{ ...on(slip), title, quantity, range: fromZero(rangeOf([slip])), lattice: maps.lattice(plane) }];
  }
}
