import type { SlipEvent } from "@gouge/core";
import {
  addStep,
  type CoupledPoint,
  type DetectorState,
  EventDetector,
  eventLevels,
  newSource,
  onsetFigures,
  type PointSource,
  PointStep,
  Summit,
  type SummitState,
  type Tally,
  talliesOf,
  thicknessAt,
} from "@gouge/core/internal";
import type { Accepted } from "./equations.js";

interface Point {
  slip: number;
  stress: number;
  /** For a law that has one, m. */
  thickness?: number;
  /** The couplings' tallies. */
  [key: string]: number | undefined;
}

export interface CatalogueState {
  detector: DetectorState;
  finished: SlipEvent[];
  onset: Point;
  latest: Point;
  recent: SummitState;
  /** Of the event under way. */
  source?: PointSource;
  thickest: number;
}

/** A slider that settles comes down to its loading rate from above, so within this factor of that it counts as at rest. */
const CREEP = 1.01;

export class Catalogue {
  private readonly tallies: Tally[];
  private readonly detector: EventDetector;
  private readonly summit = new Summit();
  private readonly step = new PointStep();
  private readonly coordinates: Float64Array;
  private state: Omit<CatalogueState, "detector" | "recent"> = {
    finished: [],
    onset: { slip: 0, stress: 0 },
    latest: { slip: 0, stress: 0 },
    source: undefined,
    thickest: 0,
  };
  private loadingRate = 0;

  constructor(
    private readonly threshold: number | undefined,
    private readonly damping: number,
    private readonly point: CoupledPoint,
  ) {
    this.tallies = talliesOf(point.couplings, point.variables);
    this.coordinates = new Float64Array(point.state.length);
    this.detector = new EventDetector(eventLevels(threshold));
  }

  get peakSlipRate(): number {
    return this.detector.state.overallPeak;
  }

  get ended(): number {
    return this.state.finished.length;
  }

  get events(): SlipEvent[] {
    const { finished, latest } = this.state;
    return [...finished, ...(this.detector.state.active ? [this.event(latest, false)] : [])];
  }

  observe(time: number, y: Float64Array, { slipRate, shearStress }: Accepted, loadingRate: number): void {
    const { detector, state, step } = this;
    const [latest, point] = [state.latest, this.pointAt(y, shearStress)];
    if (loadingRate !== this.loadingRate)
      detector.levels = eventLevels(this.threshold, CREEP * Math.abs(loadingRate));
    this.loadingRate = loadingRate;
    state.latest = point;
    step.duration = time - detector.state.time;
    step.rateBefore = detector.state.speed;
    const speed = Math.abs(slipRate);
    const change = detector.observe(time, speed, this.summit.observe(time, speed, speed));
    if (!change && !detector.state.active) return;
    // The start of the run has nothing before it.
    const before = time === 0 ? point : latest;
    if (change === "start") {
      state.onset = this.crossing(before, point);
      state.source = newSource(slipRate, before.slip - state.onset.slip, before.stress);
      state.thickest = 0;
    }
    step.slip = point.slip - before.slip;
    step.rateAfter = slipRate;
    step.stressBefore = before.stress;
    step.stressAfter = point.stress;
    if (state.source) addStep(state.source, step, detector.levels);
    state.thickest = Math.max(state.thickest, point.thickness ?? 0);
    if (change === "end") state.finished.push(this.event(this.crossing(before, point), true));
  }

  save(): CatalogueState {
    return { detector: this.detector.state, ...this.state, recent: this.summit.state };
  }

  restore({ detector, recent, ...state }: CatalogueState): void {
    this.detector.state = detector;
    this.summit.state = recent;
    this.state = state;
  }

  private pointAt(y: Float64Array, stress: number): Point {
    const {
      variables,
      point: { law, contact },
    } = this.point;
    const thickness = law.thickness && thicknessAt(law, contact, variables.gather(y, 0, this.coordinates));
    const point: Point = { slip: y[variables.size - 1], stress, thickness };
    for (const { key, row } of this.tallies) point[key] = y[row];
    return point;
  }

  private crossing(before: Point, after: Point): Point {
    const entries = Object.entries(after).map(([key, later]) => [
      key,
      later === undefined ? undefined : this.detector.atCrossing(before[key] ?? later, later),
    ]);
    return Object.fromEntries(entries);
  }

  private event(end: Point, complete: boolean): SlipEvent {
    const { onset, source, thickest } = this.state;
    const { damping } = this;
    const slip = end.slip - onset.slip;
    const timing = this.detector.timing();
    return {
      ...timing,
      slip,
      stressDrop: Math.sign(slip) * (onset.stress - end.stress),
      complete,
      ...Object.fromEntries(this.tallies.map(({ name, key }) => [name, (end[key] ?? 0) - (onset[key] ?? 0)])),
      ...(source && {
        breakdownWork: source.breakdownWork,
        riseTime: source.riseTime,
        ...(damping > 0 && { radiatedEnergy: damping * source.squaredRate }),
        ...(onset.thickness !== undefined && { dilation: Math.max(0, thickest - onset.thickness) }),
      }),
      ...onsetFigures(this.point.couplings, timing.time),
    };
  }
}
