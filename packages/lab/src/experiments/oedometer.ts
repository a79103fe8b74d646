import {
  type GougeLaw,
  gougeLaw,
  InputError,
  type PointColumn,
  type Result,
  type Simulation,
  type Table,
  theory,
} from "@gouge/core";
import {
  contactOf,
  finite,
  type Instant,
  type Interval,
  nonNegative,
  OPTION_NAMES,
  optionWarnings,
  pointColumns,
  positive,
  Recorder,
  Response,
  resolveMaterial,
  rounded,
  runToEnd,
  SmallSystem,
  wholeNumber,
} from "@gouge/core/internal";
import { LAB_TOLERANCE, type LabModel, type LabSolverOptions, LabTest, paperStep } from "./lab-test.js";

/** Give `normalStress` for load control, or `velocity` for displacement control. */
export interface OedometerStage {
  /** Reached linearly over the stage, Pa. The test starts from 0. */
  normalStress?: number;
  /** At which the layer closes, m/s. 0 holds its thickness. */
  velocity?: number;
  /** s */
  duration: number;
}

/** Compression of a laterally confined layer. It always follows the full theory, since the reduced form needs shear. */
export interface OedometerOptions {
  law: GougeLaw;
  loading: readonly OedometerStage[];
  /** Runs the loading so many times. Default 1. */
  cycles?: number;
  /** θp at the start. Default 0. */
  initial?: { state: number };
  output?: { times?: ArrayLike<number> };
  solver?: LabSolverOptions;
}

type OedometerColumn = PointColumn | "thickness" | "strain";

export interface OedometerOutput {
  /** `strain` is 1 − h/h0, positive in compaction. Slip and shear stress are 0. */
  series: Table<OedometerColumn>;
}

export function simulateOedometer(options: OedometerOptions): Result<OedometerOutput, never> {
  return runToEnd(createOedometer(options));
}

/** The one variable is θp. */
export function createOedometer(options: OedometerOptions): Simulation<OedometerOutput> {
  const gouge = options.law?.parameters;
  if (!gouge)
    throw new InputError(
      "An oedometer test needs the gouge law: rate-and-state friction has no volume to compact.",
    );
  const { solver = {} } = options;
  const initialState = finite("initial.state", options.initial?.state ?? 0);
  const thicknessAt = (state: number): number => theory.layerThickness(gouge.thickness, state);
  const stages = resolveStages(options, thicknessAt(initialState));
  const contact = contactOf(gougeLaw({ ...gouge, form: "full" }), 1);
  const response = new Response(1);
  const recorder = new Recorder<OedometerColumn>([...pointColumns(1, true), "strain"]);
  let stage = stages[0];
  let stressAtStart = 0;
  let [peakNormalStress, latest] = [0, initialState];

  const yieldAt = (state: number): number => -2 * theory.consolidationPressure(gouge, state);
  const stressAt = (time: number, state: number): number => {
    const { start, end, normalStress, velocity } = stage;
    if (normalStress !== undefined)
      return stressAtStart + (normalStress - stressAtStart) * Math.min(1, (time - start) / (end - start));
    // Held at its thickness, a rigid layer sheds only the stress above yield.
    return velocity
      ? theory.oedometerStress(gouge, velocity / thicknessAt(state), state)
      : Math.min(stressAtStart, yieldAt(state));
  };
  const rates = ({ time }: Instant, y: Float64Array, out: Float64Array): boolean => {
    if (!Number.isFinite(y[0]) || Math.abs(y[0]) > 50) return false;
    out[0] = -(stage.velocity ?? 0) / thicknessAt(y[0]);
    if (stage.velocity !== undefined || stressAt(time, y[0]) <= yieldAt(y[0])) return true;
    contact.drive(0, y, stressAt(time, y[0]), response);
    out[0] = response.rates[0];
    return response.solved;
  };
  const model: LabModel = {
    system: new SmallSystem(
      { size: 1, rates, scale: ([state], scales) => scales.fill(contact.scale(state, 0)) },
      solver.tolerance ?? LAB_TOLERANCE,
    ),
    stages,
    enter(index, y) {
      if (index > 0) stressAtStart = stressAt(stage.end, y[0]);
      stage = stages[index];
    },
    failure: () => "the layer cannot carry this load. Load it less far or more slowly.",
    observe({ time }, [state]) {
      peakNormalStress = Math.max(peakNormalStress, stressAt(time, state));
      latest = state;
    },
    figures: () => ({
      peakNormalStress,
      compaction: -Math.expm1(latest),
      thicknessChange: thicknessAt(latest) - thicknessAt(initialState),
    }),
    record({ time }, [state]) {
      const stress = stressAt(time, state);
      recorder.add([time, 0, 0, 0, stress, 0, state, thicknessAt(state), -Math.expm1(state)]);
    },
    update(time, timeStep, y) {
      const normal =
        stage.velocity === undefined
          ? { traction: -stressAt(time, y[0]) }
          : { increment: -stage.velocity * timeStep };
      const controls = [{ increment: 0 }, { increment: 0 }, normal];
      y[0] = paperStep(gouge, y[0], timeStep, controls);
    },
  };
  const test = new LabTest(model, recorder, solver, options.output?.times);
  test.warnings.push(...optionWarnings(options, OPTION_NAMES.OedometerOptions));
  return test.start([initialState]);
}

/** Closing by this many θref multiplies the stress by 1e13. */
const MOST_CLOSURE = 30;

function resolveStages(
  { law, loading, cycles = 1 }: OedometerOptions,
  thickness: number,
): (OedometerStage & Interval)[] {
  if (!loading?.length) throw new InputError("loading needs at least one stage.");
  wholeNumber("cycles", cycles, 1, Math.max(1, Math.floor(1e5 / loading.length)));
  const mostClosure =
    -thickness * Math.expm1(-MOST_CLOSURE * resolveMaterial(law.parameters).referenceStrain);
  let [end, closure] = [0, 0];
  return Array.from({ length: cycles * loading.length }, (_, i) => {
    const { normalStress, velocity, duration } = loading[i % loading.length];
    const name = `loading[${(i % loading.length) + 1}]`;
    if ((normalStress === undefined) === (velocity === undefined))
      throw new InputError(`${name} needs exactly one of normalStress and velocity.`);
    if ((normalStress ?? 0) < 0)
      throw new InputError(
        `${name}.normalStress is tension, which gouge cannot carry. Compression is positive.`,
      );
    if ((velocity ?? 0) < 0)
      throw new InputError(
        `${name}.velocity would pull the layer into tension. It unloads rigidly, so unload it with normalStress.`,
      );
    nonNegative(name, normalStress ?? velocity);
    const start = end;
    end += positive(`${name}.duration`, duration);
    closure += (velocity ?? 0) * duration;
    if (closure > mostClosure)
      throw new InputError(
        `${name} closes the layer by ${rounded(closure)} m, which no real stress could do. Keep it well below ${rounded(mostClosure)} m.`,
      );
    return { normalStress, velocity, duration, start, end };
  });
}
