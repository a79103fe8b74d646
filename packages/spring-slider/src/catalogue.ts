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
} from "@gouge/core/internal";

export interface Point {
  slip: number;
  stress: number;
  /** For a law that has one, m. */
  thickness?: number;
  /** The couplings' tallies. */
  [key: string]: number | undefined;
}

/** Checkpoints may lack what is optional. */
export interface CatalogueState {
  detector: DetectorState;
  finished: SlipEvent[];
  onset: Point;
  latest: Point;
  recent?: SummitState;
  /** Of the event under way. */
  source?: PointSource;
  thickest?: number;
}

/** A slider that settles comes down to its loading rate from above, so within this factor of that it counts as at rest. */
const CREEP = 1.01;

export class Catalogue {
  readonly tallies: Tally[];
  private readonly detector: EventDetector;
  private readonly summit = new Summit();
  private readonly step = new PointStep();
  private finished: SlipEvent[] = [];
  private onset: Point = { slip: 0, stress: 0 };
  private latest: Point = { slip: 0, stress: 0 };
  private source?: PointSource;
  private thickest = 0;
  private loadingRate = 0;

  constructor(
    private readonly threshold: number | undefined,
    private readonly damping: number,
    private readonly point: CoupledPoint,
  ) {
    this.tallies = talliesOf(point.couplings, point.variables);
    this.detector = new EventDetector(eventLevels(threshold));
  }

  get peakSlipRate(): number {
    return this.detector.state.overallPeak;
  }

  get ended(): number {
    return this.finished.length;
  }

  get events(): SlipEvent[] {
    return [...this.finished, ...(this.detector.state.active ? [this.event(this.latest, false)] : [])];
  }

  observe(time: number, slipRate: number, loadingRate: number, point: Point): void {
    const { detector, latest, step } = this;
    if (loadingRate !== this.loadingRate)
      detector.levels = eventLevels(this.threshold, CREEP * Math.abs(loadingRate));
    this.loadingRate = loadingRate;
    this.latest = point;
    step.duration = time - detector.state.time;
    step.rateBefore = detector.state.speed;
    const speed = Math.abs(slipRate);
    const change = detector.observe(time, speed, this.summit.observe(time, speed, speed));
    if (!change && !detector.state.active) return;
    // The start of the run has nothing before it.
    const before = time === 0 ? point : latest;
    if (change === "start") {
      this.onset = this.crossing(before, point);
      this.source = newSource(slipRate, before.slip - this.onset.slip, before.stress);
      this.thickest = 0;
    }
    step.slip = point.slip - before.slip;
    step.rateAfter = slipRate;
    step.stressBefore = before.stress;
    step.stressAfter = point.stress;
    if (this.source) addStep(this.source, step, detector.levels);
    this.thickest = Math.max(this.thickest, point.thickness ?? 0);
    if (change === "end") this.finished.push(this.event(this.crossing(before, point), true));
  }

  save(): CatalogueState {
    const { finished, onset, latest, source, thickest } = this;
    return {
      detector: this.detector.state,
      finished,
      onset,
      latest,
      recent: this.summit.state,
      source,
      thickest,
    };
  }

  restore({ detector, finished, onset, latest, recent = [], source, thickest = 0 }: CatalogueState): void {
    this.detector.state = detector;
    this.finished = finished;
    this.onset = onset;
    this.latest = latest;
    this.summit.state = recent;
    this.source = source;
    this.thickest = thickest;
  }

  private crossing(before: Point, after: Point): Point {
    const between = (earlier: number | undefined, later: number | undefined): number | undefined =>
      later === undefined ? undefined : this.detector.atCrossing(earlier ?? later, later);
    return {
      slip: this.detector.atCrossing(before.slip, after.slip),
      stress: this.detector.atCrossing(before.stress, after.stress),
      ...Object.fromEntries(this.tallies.map(({ key }) => [key, between(before[key], after[key])])),
      thickness: between(before.thickness, after.thickness),
    };
  }

  private event(end: Point, complete: boolean): SlipEvent {
    const { onset, source, damping } = this;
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
        ...(onset.thickness !== undefined && { dilation: Math.max(0, this.thickest - onset.thickness) }),
      }),
      ...onsetFigures(this.point.couplings, timing.time),
    };
  }
}
