// From a checked scenario to the library's options.
import {
  type Checkpoint,
  effectiveStress,
  type FrictionLaw,
  type GougeLaw,
  InputError,
  injectionPressure,
  type LawValues,
  type Loading,
  type PorePressure,
  type ResumableSimulation,
  type Simulation,
  type SlipEvent,
  type Table,
} from "@gouge/core";
import {
  atAmbient,
  increasing,
  intervalOf,
  isHold,
  lastingNormalStress,
  lastVelocity,
  resolveLoading,
} from "@gouge/core/internal";
import { type AnyFaultOptions, alongFault, createFault, type Fields } from "@gouge/fault-1d";
import { createOedometer, createShearTest } from "@gouge/lab";
import { createSlider, type SliderOptions } from "@gouge/spring-slider";
import { isTable, type ProfileValue } from "./fields.js";
import { asBuiltInGouge, type Friction, factoryOf } from "./laws.js";
import type { Scenario, ScenarioOf } from "./schema.js";
import { seasLayoutOf } from "./seas-layout.js";

/** The output of any model. Only a fault has stations and fields. */
export interface ScenarioOutput {
  series: Table;
  stations?: readonly Table[];
  surface?: readonly Table[];
  fields?: Fields;
}

export type PointScenario = ScenarioOf<"spring-slider" | "shear-test">;

export type AnySimulation = Simulation<ScenarioOutput, SlipEvent> &
  Partial<Pick<ResumableSimulation<ScenarioOutput, SlipEvent>, "save" | "nearEnd">>;

/** A simulation that the caller steps: from the start, or a slider or fault from its checkpoint. */
export function createSimulation(scenario: Scenario, checkpoint?: Checkpoint): AnySimulation {
  if (scenario.model === "spring-slider") return createSlider(sliderOptions(scenario), checkpoint);
  if (scenario.model === "fault-1d") return createFault(faultOptions(scenario), checkpoint);
  const friction = asBuiltInGouge(scenario.friction);
  const law = lawAlong(friction)(0, scenario.normalStress);
  const { output, solver } = scenario;
  if (scenario.model === "shear-test") {
    const { normalStress, initial, heat } = scenario;
    return createShearTest({
      law,
      normalStress,
      initial,
      heat,
      loading: loadingOf(scenario),
      output,
      solver,
    });
  }
  if (!factoryOf(friction).description.family)
    throw new InputError(
      `An oedometer test needs law = "gouge", whose tensor theory says how a layer compacts with no shear. ${scenario.friction.law} describes sliding only, unless it is an unchanged copy of that law.`,
    );
  const { loading, cycles, initial } = scenario;
  return createOedometer({ law: law as GougeLaw, loading, cycles, initial, output, solver });
}

/** The values of a law's keys at a position. */
function valuesAlong({ law: _law, lawText: _lawText, ...values }: Friction): (position: number) => LawValues {
  const along = (value: unknown): ((position: number) => unknown) => {
    if (!Array.isArray(value))
      return isTable(value) ? alongFault(value as unknown as ProfileValue) : () => value;
    const entries = value.map(along);
    return (position) => entries.map((entry) => entry(position));
  };
  const keys = Object.entries(values).map(([name, value]) => ({ name, at: along(value) }));
  return (position) => Object.fromEntries(keys.map(({ name, at }) => [name, at(position)])) as LawValues;
}

/** The law at a position and effective stress. Neighbours with the same values share one. */
export function lawAlong(
  friction: Friction,
): (position: number, normalStress: number | undefined) => FrictionLaw {
  const [make, valuesAt] = [factoryOf(friction), valuesAlong(friction)];
  let last: { key: string; law: FrictionLaw } | undefined;
  return (position, normalStress) => {
    const values = valuesAt(position);
    const key = JSON.stringify([values, normalStress]);
    if (last?.key !== key) last = { key, law: make(values, normalStress) };
    return last.law;
  };
}

export function loadingOf({ loading, loadPoint }: PointScenario): Loading {
  if (loading && !loadPoint) return loading;
  if (loadPoint?.time && loadPoint.displacement && !loading)
    return { time: loadPoint.time, displacement: loadPoint.displacement };
  throw new InputError("Give either [[loading]] stages, or a [loadPoint] table with time and displacement.");
}

function porePressureOf({
  injection,
  porePressure,
}: ScenarioOf<"spring-slider" | "fault-1d">): PorePressure | undefined {
  const well = injection && injectionPressure(injection);
  if (!porePressure) return well;
  const { times, values } = porePressure;
  if (times.length === 0 || times.length !== values.length) {
    throw new InputError(
      `porePressure needs one value for each time, but has ${values.length} and ${times.length}.`,
    );
  }
  increasing("porePressure.times", times);
  const profiles = values.map((value) => alongFault(value));
  const pressure = (position: number, time: number): number => {
    const i = intervalOf(times, time);
    const share = Math.min(1, Math.max(0, (time - times[i]) / (times[i + 1] - times[i]))) || 0;
    const prescribed =
      share === 0
        ? profiles[i](position)
        : (1 - share) * profiles[i](position) + share * profiles[i + 1](position);
    return prescribed + (well?.(position, time) ?? 0);
  };
  return Object.assign(pressure, { breaks: [...times, ...(well?.breaks ?? [])].sort((a, b) => a - b) });
}

/** The effective normal stress at a position and time. */
export function effectiveStressOf(
  scenario: Exclude<Scenario, { model: "oedometer" }>,
): (position: number, time?: number) => number {
  const normalStress = alongFault(scenario.normalStress);
  const porePressure = scenario.model === "shear-test" ? undefined : porePressureOf(scenario);
  return (position, time = 0) => effectiveStress(normalStress(position), porePressure?.(position, time) ?? 0);
}

export function pointLaw(scenario: PointScenario): FrictionLaw {
  return atAmbient(scenario.heat)(lawAlong(scenario.friction)(0, effectiveStressOf(scenario)(0)), 0);
}

export function sliderOptions(scenario: ScenarioOf<"spring-slider">): SliderOptions {
  const { normalStress, initial, dilatancy, stressing, heat, output, solver } = scenario;
  return {
    normalStress,
    initial,
    dilatancy,
    stressing,
    heat,
    output,
    solver,
    stopAfterEvents: scenario.stopAfterEvents,
    ...scenario.slider,
    law: pointLaw(scenario),
    loading: loadingOf(scenario),
    porePressure: porePressureOf(scenario),
  };
}

export function faultOptions(scenario: ScenarioOf<"fault-1d">): AnyFaultOptions {
  const { segments = [], normalStress, duration, initial, dilatancy, stressing, heat, fault } = scenario;
  const { seas: _seas, seasLayout: _seasLayout, ...output } = scenario.output;
  const rates = (seasLayoutOf(scenario) ?? "bp1") !== "bp1";
  const { write, precision: _precision, quantities, ...cadence } = output.fields;
  const fields = {
    ...cadence,
    quantities: quantities?.filter((name) => name !== "normalStress" && name !== "temperature"),
    moreQuantities: quantities?.filter((name) => name === "normalStress" || name === "temperature"),
  };
  const stressAt = effectiveStressOf(scenario);
  const stretches = segments.map(({ from, to, friction }, k) => {
    if (!(from < to && from < fault.length && to > 0))
      throw new InputError(
        `segments[${k + 1}] must run forwards and lie on the fault, but goes from ${from} to ${to} m.`,
      );
    return { from, to, lawAt: lawAlong(friction) };
  });
  const background = lawAlong(scenario.friction);
  const [storage, drainageTime] = dilatancy
    ? [alongFault(dilatancy.storage), alongFault(dilatancy.drainageTime)]
    : [];
  return {
    normalStress,
    duration,
    stopAfterEvents: scenario.stopAfterEvents,
    initial,
    stressing,
    heat,
    ...fault,
    law: (position) =>
      (stretches.findLast(({ from, to }) => position >= from && position < to)?.lawAt ?? background)(
        position,
        stressAt(position),
      ),
    porePressure: porePressureOf(scenario),
    dilatancy:
      storage &&
      drainageTime &&
      ((position) => ({ storage: storage(position), drainageTime: drainageTime(position) })),
    solver: scenario.solver,
    output: { ...output, rates, fields: write && fields },
  };
}

export interface LastLoading {
  /** The last velocity that is not a hold, or the plate rate. */
  slipRate: number;
  from: number;
  /** Effective, at the end of a point's loading. */
  normalStress?: number;
  /** Whether the run ends in a hold, after that velocity. */
  held: boolean;
}

export function lastLoading(scenario: Exclude<Scenario, { model: "oedometer" }>): LastLoading {
  if (scenario.model === "fault-1d") return { slipRate: scenario.fault.plateRate, from: 0, held: false };
  const stages = resolveLoading(loadingOf(scenario), scenario.normalStress);
  const last = stages[stages.length - 1];
  const moving = stages.findLast((stage) => !isHold(stage)) ?? last;
  const added =
    scenario.model === "shear-test"
      ? 0
      : lastingNormalStress(scenario.stressing ?? [], last.end) -
        (porePressureOf(scenario)?.(0, last.end) ?? 0);
  return {
    slipRate: lastVelocity(moving),
    from: moving.start,
    normalStress: moving.normalStress + added,
    held: moving !== last || last.finalVelocity === 0,
  };
}
