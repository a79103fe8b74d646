import {
  type FrictionLaw,
  type GougeLaw,
  type GougeParameters,
  type Heat,
  type InitialCondition,
  type Loading,
  type PointColumn,
  type Result,
  type Simulation,
  SimulationError,
  type Table,
  theory,
} from "@gouge/core";
import {
  ambientLaws,
  CoupledPoint,
  contactOf,
  couplingsOf,
  FrictionLog,
  firstVelocity,
  type Instant,
  isConstant,
  loadingNames,
  lonePoint,
  OPTION_NAMES,
  optionWarnings,
  PointWriter,
  Recorder,
  Response,
  resolveLoading,
  rounded,
  runToEnd,
  SmallSystem,
  type Stage,
  startFrom,
  thicknessChange,
  velocityAt,
} from "@gouge/core/internal";
import { LAB_TOLERANCE, type LabModel, type LabSolverOptions, LabTest, paperStep } from "./lab-test.js";

/** Shear at a prescribed slip rate and normal stress, as in a perfectly stiff machine. */
export interface ShearTestOptions {
  law: FrictionLaw;
  /** Pa */
  normalStress: number;
  loading: Loading;
  /** Default: steady sliding at the first velocity that is not a hold. */
  initial?: InitialCondition;
  heat?: Heat;
  output?: { times?: ArrayLike<number> };
  solver?: LabSolverOptions;
}

export interface ShearTestOutput {
  /** For the gouge law at constant velocities and effective stress, also the paper's closed form: `predictedShearStress` and `predictedThickness`. */
  series: Table<PointColumn>;
}

export function simulateShearTest(options: ShearTestOptions): Result<ShearTestOutput, never> {
  return runToEnd(createShearTest(options));
}

/** In a hold, gouge reports its yield stress. */
export function createShearTest(options: ShearTestOptions): Simulation<ShearTestOutput> {
  const { normalStress, heat, solver = {} } = options;
  const law = ambientLaws({ heat })(options.law, 0);
  const stages = resolveLoading(options.loading, normalStress);
  const contact = contactOf(law, normalStress, options.initial?.state);
  const given = options.initial ?? { slipRate: firstVelocity(stages) };
  const initial = startFrom(law, contact, given, normalStress).y;
  const gouge = (law as Partial<GougeLaw>).parameters;
  const constant = stages.every(isConstant);
  const predict =
    gouge && constant && !heat?.pressurisation ? predictor(gouge, stages, initial[0]) : undefined;
  const lone = lonePoint(law, contact, normalStress);
  const point = new CoupledPoint(lone, couplingsOf({ heat }, [lone]), {
    warn: (text) => test.warnings.push(text),
  });
  const { actions, variables } = point;
  const slip = variables.row("slip");
  const writer = new PointWriter(lone, point);
  const recorder = new Recorder<PointColumn>([
    ...writer.columns,
    ...(predict ? ["predictedShearStress", "predictedThickness"] : []),
  ]);
  const response = new Response(contact.size);
  const [friction, latest] = [new FrictionLog(), initial.slice()];
  let index = 0;
  let checked = -1;

  const drive = (at: Instant, y: Float64Array): Response => {
    point.drive(at, velocityAt(stages[index], at.time), y, response);
    return response;
  };
  const rates = (at: Instant, y: Float64Array, out: Float64Array): boolean => {
    point.writeRates(y, drive(at, y), out);
    return response.solved;
  };
  const scale = (y: Float64Array, scales: Float64Array): void => {
    point.scale(y, scales);
    scales[slip] = 1e-3 + Math.abs(y[slip]);
  };
  const model: LabModel = {
    system: new SmallSystem({ size: variables.size, rates, scale }, solver.tolerance ?? LAB_TOLERANCE),
    stages,
    actions,
    enter(stage) {
      index = stage;
      actions.apply([stages[stage].normalStress]);
    },
    failure: () => response.failure,
    observe(at, y) {
      const { time } = at;
      const { slipRate, shearStress, solved, failure } = drive(at, y);
      if (!solved) throw new SimulationError(failure, { time });
      if (actions.observe(at, y) >= 0) throw new SimulationError(actions.describeOpening(at, y, 0), { time });
      test.peakSlipRate = Math.max(test.peakSlipRate, Math.abs(slipRate));
      friction.observe(time, shearStress / actions.effectiveStress[0], slipRate);
      latest.set(point.state);
      // A layer is farthest from steady state just after a step.
      if (gouge && checked < index && test.warnings.length === 0)
        test.warnings.push(...convexityWarning(gouge, time, y[0], response));
      checked = index;
    },
    figures: () => ({ ...friction.figures, ...thicknessChange(law, contact, initial, latest) }),
    record(at, y) {
      drive(at, y).orThrow();
      actions.surround(at, y, true);
      const next = writer.write(recorder.row, at.time, y, actions.around, response);
      if (predict) recorder.row.set(predict(index, at.time), next);
      recorder.record();
    },
  };
  // The paper's update knows nothing of heat.
  if (gouge && gouge.form !== "reduced" && !heat) {
    model.update = (time, timeStep, y) => {
      const increment = velocityAt(stages[index], time) * timeStep;
      const controls = [{ increment: 0 }, { increment }, { traction: -stages[index].normalStress }];
      y[0] = paperStep(gouge, y[0], timeStep, controls);
      y[slip] += increment;
    };
  }
  const test: LabTest<PointColumn> = new LabTest(model, recorder, solver, options.output?.times);
  test.warnings.push(
    ...optionWarnings(options, { ...OPTION_NAMES.ShearTestOptions, loading: loadingNames(options.loading) }),
  );
  return test.start(initial);
}

/** The exponential transient, chained from stage to stage. Gives the shear stress and thickness. */
function predictor(
  gouge: GougeParameters,
  stages: Stage[],
  initialState: number,
): (stage: number, time: number) => number[] {
  const states = [initialState];
  const at = (stage: number, time: number): theory.Transient => {
    const { start, normalStress } = stages[stage];
    const slipRate = Math.abs(velocityAt(stages[stage], time));
    return theory.exponentialTransient(
      gouge,
      { slipRate, normalStress },
      states[stage],
      Math.max(0, time - start),
    );
  };
  for (const [stage, { end }] of stages.entries()) states.push(at(stage, end).state);
  return (stage, time) => {
    const { shearStress, thickness } = at(stage, time);
    return [velocityAt(stages[stage], time) < 0 ? -shearStress : shearStress, thickness];
  };
}

function convexityWarning(
  gouge: GougeParameters,
  time: number,
  state: number,
  { slipRate, rates }: Response,
): string[] {
  if (slipRate === 0 || gouge.form === "reduced") return [];
  if (theory.isConvex(gouge, [0, slipRate / theory.layerThickness(gouge.thickness, state), rates[0]], state))
    return [];
  return [
    `At time ${rounded(time, 6)} s the dissipation potential is not convex, so stress falls with slip rate there and a real machine ` +
      "would jump. The test follows the prescribed rate. A smaller step of rate, or a smaller eta2, keeps it convex.",
  ];
}
