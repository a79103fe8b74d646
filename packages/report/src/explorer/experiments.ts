// The three experiments of the laboratory view, and what is read off their curves.

import { type EquivalentParameters, equivalentParameters, type Table } from "@gouge/core";
import type { ScenarioInput } from "@gouge/scenario";
import {
  DAMPING,
  MOST_STEPS,
  NAMES,
  NORMAL_STRESS,
  orReason,
  type PairSettings,
  type Plan,
  pairFriction,
  sliderGouge,
  toDigits,
} from "./settings.js";

/** Two laws, and the conditions in which they are tested. */
export interface Sample {
  /** Each with its `[friction]` table, or why it has none. */
  laws: { name: string; friction: object | string }[];
  normalStress: number;
  velocity: number;
  /** The slip over which friction evolves (m), and by how much. */
  length: number;
  change: number;
  /** Of the first law, if it slides steadily. The second is matched to it. */
  linear?: Pick<EquivalentParameters, "a" | "b" | "dc">;
  initial?: object;
}

export function gougeSample(settings: PairSettings): Sample {
  const { velocity } = settings;
  const linear = equivalentParameters(sliderGouge(settings), velocity, NORMAL_STRESS);
  return {
    laws: NAMES.map((name, side) => ({ name, friction: orReason(() => pairFriction(settings, side)) })),
    normalStress: NORMAL_STRESS,
    velocity,
    length: linear.dc,
    change: Math.max(linear.a, Math.abs(linear.b)),
    linear,
  };
}

/** The new slip rate over the old. */
export const STEPS: Record<string, number> = { "×1.1": 1.1, "×3": 3, "×10": 10, "×100": 100, "÷10": 0.1 };

export interface Protocol {
  step: string;
  /** s */
  hold: number;
  /** The change of normal stress, as a share of it. */
  clamp: number;
}

export const EXPERIMENTS = ["step", "hold", "clamp"] as const;
export type Experiment = (typeof EXPERIMENTS)[number];

/** The slip before and after each change, over the sample's length. */
export const LEAD = 2;
const FOLLOW = 25;
/** Of a stage that puts a row just after a step. */
const INSTANT = 1e-5;
/** Steps to that length at least, so that the rows make a smooth curve. */
const ROWS = 10;
/** The hold's spring, over σ·max(a, b)/dc, which is more than the critical stiffness. */
const STIFF = 20;

const short = (value: number): number => toDigits(value, 3);

export function experimentPlan(
  sample: Sample,
  protocol: Protocol,
  experiment: Experiment,
  side: number,
): Plan {
  const { normalStress, velocity, length, initial } = sample;
  const { friction } = sample.laws[side];
  if (typeof friction === "string") return friction;
  const lead = { velocity, slip: short(LEAD * length) };
  const after = { velocity, slip: short(FOLLOW * length) };
  const common = { normalStress, ...(initial && { initial }), friction };
  // In a rigid machine a hold would drop the stress at once, so that one has a spring.
  if (experiment === "hold")
    return {
      model: "spring-slider",
      ...common,
      loading: [lead, { velocity: 0, duration: protocol.hold }, after],
      slider: { stiffness: short((STIFF * normalStress * sample.change) / length), damping: DAMPING },
      solver: { maxSteps: MOST_STEPS },
    } as ScenarioInput;
  const changed =
    experiment === "step"
      ? { ...after, velocity: toDigits(velocity * STEPS[protocol.step], 12) }
      : { ...after, normalStress: toDigits(normalStress * (1 + protocol.clamp), 12) };
  return {
    model: "shear-test",
    ...common,
    loading: [lead, { ...changed, slip: short(INSTANT * length) }, changed],
    solver: { maxStep: short(length / changed.velocity / ROWS), maxSteps: MOST_STEPS },
  } as ScenarioInput;
}

/** Of the load point, when the change comes, m. */
export const leadOf = ({ length }: Sample): number => short(LEAD * length);

/** The last row before the change. After a step, the next is an instant later. */
function rowBefore({ time }: Table, sample: Sample): number {
  return time.findIndex((value) => value >= (1 - 1e-9) * (leadOf(sample) / sample.velocity));
}

/** Friction before a velocity step, just after it and in the end, and the a, b and dc that these give. */
export interface StepReading {
  before: number;
  jumped: number;
  a: number;
  /** These are missing if friction has not settled by the end. */
  settled?: number;
  b?: number;
  /** The slip after which 1/e of the evolution is left, m. Missing too if friction does not evolve. */
  dc?: number;
}

/** A share of the whole response, below which a change counts as none. */
const NEGLIGIBLE = 2e-3;

export function readStep(series: Table, sample: Sample, factor: number): StepReading {
  const { friction, slip } = series;
  const first = rowBefore(series, sample) + 1;
  const [before, jumped, settled] = [friction[first - 1], friction[first], friction[friction.length - 1]];
  const direct = { before, jumped, a: (jumped - before) / Math.log(factor) };
  const noise = NEGLIGIBLE * (Math.abs(jumped - before) + Math.abs(jumped - settled));
  const late = slip.findIndex((value) => value >= 0.7 * slip[slip.length - 1]);
  if (Math.abs(friction[late] - settled) > noise) return direct;
  const evolved = { ...direct, settled, b: (jumped - settled) / Math.log(factor) };
  if (Math.abs(jumped - settled) <= noise) return evolved;
  const left = (row: number): number => (friction[row] - settled) / (jumped - settled);
  const row = friction.findIndex((_, k) => k > first && left(k) <= 1 / Math.E);
  const share = (left(row - 1) - 1 / Math.E) / (left(row - 1) - left(row));
  return { ...evolved, dc: slip[row - 1] + share * (slip[row] - slip[row - 1]) - slip[first] };
}

/** The highest friction once the load point moves again, less that before the hold. */
export function readHold(series: Table, sample: Sample, hold: number): number {
  const { time, friction } = series;
  const before = rowBefore(series, sample);
  const resumed = (1 - 1e-9) * (time[before] + hold);
  return (
    friction.reduce((most, value, k) => (time[k] >= resumed ? Math.max(most, value) : most), -Infinity) -
    friction[before]
  );
}

/** The change of shear stress, as a share of it: at once, and by the end. */
export function readClamp(series: Table, sample: Sample): [atOnce: number, inTheEnd: number] {
  const { shearStress } = series;
  const before = rowBefore(series, sample);
  const change = (row: number): number => shearStress[row] / shearStress[before] - 1;
  return [change(before + 1), change(shearStress.length - 1)];
}

/** Friction at the end, less that before the change. */
export const readEnd = (series: Table, sample: Sample): number =>
  series.friction[series.friction.length - 1] - series.friction[rowBefore(series, sample)];
