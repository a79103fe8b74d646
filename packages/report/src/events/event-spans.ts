// What a page needs in order to go to each event.

import { interpolate } from "@gouge/core/internal";
import type { FaultEvent } from "@gouge/fault-1d";
import { type Chart, extent } from "../charts/chart.js";
import { noteOf } from "../charts/format.js";
import { contourStart } from "../fields/contours.js";
import type { EventSpan } from "../page/report.js";
import type { Section } from "../plane/sections.js";
import type { EventFigures } from "./event-figures.js";
import { stretchOf } from "./profile-charts.js";

/** The numbers in the figures of single events, which take about two bytes each in a page. */
const MOST_NUMBERS = 1_200_000;
/** The points in the films of events, which have a budget of their own so that they crowd out no map. Most take two or three bits. */
const MOST_IN_FILMS = 5_000_000;

function widened(values: ArrayLike<number>): [number, number] | undefined {
  const [least, most] = extent(values);
  return most > least ? [least - 0.05 * (most - least), most + 0.05 * (most - least)] : undefined;
}

/** On its stretch of a section, before it and after it. */
function slipsAround(event: FaultEvent, { fields, along, project }: Section): number[] {
  if (fields.frames.length === 0) return [];
  const { rows } = stretchOf(project(event), along, fields.position);
  const frames = [fields.frameBefore(event.time), fields.frameAfter(event.time + event.duration)];
  return frames.flatMap(({ slip }) => rows.map((row) => slip[row]));
}

export function eventSpans(figures: EventFigures): EventSpan[] {
  const { info, fields } = figures;
  const { columns } = figures.series;
  const contoured = contourStart(fields, info.events);
  return figures.marked.map((k, place) => {
    const event = info.events[k];
    const length = figures.length(k);
    const [onset, end] = [event.time, event.time + event.duration];
    const span: EventSpan = {
      ...(k !== place && { index: k }),
      onset,
      time: [onset - 0.1 * length, onset + 1.4 * length],
    };
    if (columns.slip)
      return {
        ...span,
        slip: widened([onset, end].map((at) => interpolate(columns.time, columns.slip, at))),
      };
    // The steps of its afterslip may belong to later events.
    span.step = widened(
      fields.stepsAround(onset, Math.min(end, Math.max(onset + length, info.events[k + 1]?.time ?? end))),
    );
    if (onset >= contoured) {
      const crossed = figures.sections.filter(({ crosses }) => crosses(event as FaultEvent));
      span.slip = widened(crossed.flatMap((section) => slipsAround(event as FaultEvent, section)));
    }
    return span;
  });
}

/** Its words, and each point of its picture, count as so many numbers. */
const numbersIn = ({ lines, raster }: Chart): number =>
  lines.reduce((count, { x }) => count + 2 * x.length, 30) +
  (raster ? (raster.columns * raster.rows) / 6 : 0);

/** Gives their own figures to as many events as a share of the budget allows, by rank. */
export function withFigures(spans: EventSpan[], figures: EventFigures, share: number): EventSpan[] {
  const charts = new Map<number, Chart[]>();
  const marked = new Set(figures.marked);
  const featured = figures.featured();
  const ranked = [...(featured === undefined ? [] : [featured]), ...figures.byRank()];
  let room = share * MOST_NUMBERS;
  let filmRoom = share * MOST_IN_FILMS;
  const unfilmed = new Set<number>();
  for (const k of ranked) {
    if (room <= 0) break;
    if (!marked.has(k) || charts.has(k)) continue;
    const own = figures.charts(k).filter(({ film }) => {
      if (!film) return true;
      if (filmRoom <= 0) unfilmed.add(k);
      filmRoom -= 0.75 * film.levels.length;
      return !unfilmed.has(k);
    });
    charts.set(k, own);
    room -= own.reduce((count, chart) => count + numbersIn(chart), 0);
  }
  const drawn = [...charts.values()].filter((own) => own.length > 0).length;
  return spans.map((span, place) => {
    const k = span.index ?? place;
    const own = charts.get(k);
    const lack =
      own &&
      noteOf(
        figures.lack(k),
        unfilmed.has(k) && `This page has no room to play event ${k + 1}. The fields hold its frames.`,
      );
    if (own?.length || lack) return { ...span, charts: own, note: lack };
    return {
      ...span,
      note: `This page holds figures for ${drawn} single events, and none for this one. The files hold all.`,
    };
  });
}
