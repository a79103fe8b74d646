import { Level, ROOM_TEMPERATURE } from "@gouge/compiler";
import { positive } from "../checks.js";
import { InputError, rounded, SimulationError } from "../errors.js";
import { decodeState, encodeState, Response, withContact } from "../friction/contact.js";
import { checkedState } from "../friction/initial.js";
import { listToState, type State, stateToList, type ThermalFrictionLaw } from "../friction/law.js";
import { NoSteadyState, TYPICAL_RATES } from "../friction/steady.js";
import { withTemperatures } from "../friction/temperature.js";
import { addLawWarnings } from "../unknown-options.js";
import { CompiledContact } from "./compiled-contact.js";
import type { Binding } from "./frame.js";
import type { Program } from "./program.js";

export interface Making {
  /** K */
  ambient?: number;
  supplied?: Binding["supplied"];
  /** Changes the law's members before it is frozen. */
  adapt?(law: ThermalFrictionLaw): void;
}

/** A program with the values of its parameters, which are within their bounds. */
export function makeLaw(program: Program, parameters: number[], making: Making = {}): ThermalFrictionLaw {
  const { law: file, thickness, chart, usesTemperature, scales } = program.model;
  const { ambient = ROOM_TEMPERATURE, supplied } = making;
  const binding: Binding = { parameters, temperature: ambient, knee: Number.NaN, supplied };
  if (chart === "knee") binding.knee = findKnee(program, binding);
  checkLimits(program, binding);
  const contact = new CompiledContact(program, binding, Number.NaN);
  /** A solver may try any state, so one that is out of range is no error of input. */
  const coordinates = (state: State): Float64Array => {
    const values = stateToList(state);
    return values.length === contact.size
      ? encodeState(contact, values)
      : checkedState(contact, state, "state");
  };
  /** d(state)/d(coordinate) */
  const stretch = (state: State): number[] =>
    stateToList(state).map((value, j) => (file.states[j].positive ? value : 1));
  const drive = (slipRate: number, state: State, normalStress: number, temperature: number): Response => {
    const out = new Response(contact.size);
    contact.drive(
      slipRate,
      coordinates(state),
      positive("normalStress", normalStress),
      out,
      positive("temperature", temperature),
    );
    return out.orThrow();
  };
  const law: ThermalFrictionLaw = {
    shearStress: (slipRate, state, normalStress, temperature = ambient) =>
      drive(slipRate, state, normalStress, temperature).shearStress,
    stateRate(slipRate, state, normalStress, temperature = ambient) {
      const { rates } = drive(slipRate, state, normalStress, temperature);
      return listToState(stretch(state).map((factor, j) => factor * rates[j]));
    },
    steadyState(slipRate, normalStress, temperature = ambient) {
      const { steady } = contact;
      const y = steady.at(
        Math.abs(slipRate),
        positive("normalStress", normalStress),
        positive("temperature", temperature),
      );
      if (y) return decodeState(contact, y);
      if (TYPICAL_RATES.every((rate) => !steady.at(rate, normalStress, temperature)))
        throw new NoSteadyState();
      throw new SimulationError(
        `the law ${file.name} has no steady state at ${rounded(slipRate)} m/s. Set initial.state, or use another rate.`,
      );
    },
    ...(thickness && {
      thickness: (state) => contact.thickness(coordinates(state)),
      dilationRate: (state, rate) =>
        contact.dilationRate(
          coordinates(state),
          Float64Array.from(stretch(state), (factor, j) => stateToList(rate)[j] / factor),
        ),
    }),
  };
  making.adapt?.(law);
  addLawWarnings(law, idleWarnings(program, parameters));
  if (usesTemperature)
    withTemperatures(law, (kelvin) => makeLaw(program, parameters, { ...making, ambient: kelvin }));
  if (file.states.every(({ positive }, j) => positive || scales[j])) return withContact(law, () => contact);
  let last: { normalStress: number; contact: CompiledContact } | undefined;
  return withContact(law, (normalStress) => {
    if (last?.normalStress !== normalStress)
      last = { normalStress, contact: new CompiledContact(program, binding, normalStress) };
    return last.contact;
  });
}

/** Those on the parameters alone. */
function checkLimits(program: Program, binding: Binding): void {
  const { law, margins } = program.model;
  const broken = margins.findIndex(
    ({ level }, k) =>
      level <= Level.parameter &&
      program
        .flow()
        .of(binding)
        .get(2 + k) < 0,
  );
  if (broken >= 0) throw new InputError(`In the law ${law.name}, ${law.limits[broken].otherwise}`);
}

/** Of a value that another choice of equations would use. */
function idleWarnings({ model, idle, choices }: Program, values: number[]): string[] {
  const { parameters } = model.law;
  return idle
    .filter(
      (k) => choices !== "" && parameters[k].default !== undefined && values[k] !== parameters[k].default,
    )
    .map((k) => `${parameters[k].name} has no effect with ${choices}.`);
}

/** Knees are sought between these, m/s, at this normal stress. */
const LEAST_KNEE = 1e-18;
const MOST_KNEE = 1;
const NORMAL_STRESS = 1e7;

/** The slip rate by which dτ/dV has changed by half from its value at rest. Any would do, but this needs fewest iterations. */
function findKnee(program: Program, binding: Binding): number {
  const slopes = program.slopes().of({ ...binding, knee: LEAST_KNEE });
  slopes.place(new Float64Array(program.model.law.states.length), NORMAL_STRESS, binding.temperature);
  const slopeAt = (speed: number): number =>
    slopes.move(Math.asinh(speed / LEAST_KNEE)).get(1) / slopes.get(0);
  const first = slopeAt(LEAST_KNEE);
  let knee = LEAST_KNEE;
  while (knee < MOST_KNEE && Math.abs(slopeAt(knee) - first) <= Math.abs(first) / 2) knee *= 2;
  return knee;
}
