import { type Contact, Response } from "../friction/contact.js";
import { steadyCoordinates } from "../friction/initial.js";
import { ifSteadyStateExists } from "../simulation/prospect.js";
import { analyzeStability, type StabilityOptions } from "./analyze.js";

/** Between events a point is left about as it would be by sliding at this share of the loading rate. */
const LOCKED = 0.02;
/** Once damping bears this share of the load, an event is well under way. */
const SEISMIC = 0.1;
const LOAD_STEP = 1.002;
const MOST_LOAD_STEPS = 500;

/**
 * Why the law would have no solution at the start of an event, if steady sliding is unstable and that can be foreseen.
 * A rupture front raises the load faster than the state can follow, so the load is raised here at frozen state.
 */
export function foreseenFailure(contact: Contact, point: StabilityOptions): string | undefined {
  const { law, slipRate, normalStress, damping = 0, mass = 0 } = point;
  if (contact.singleRoot || damping === 0 || mass > 0) return undefined;
  const y = ifSteadyStateExists(() =>
    analyzeStability(point).stable
      ? undefined
      : steadyCoordinates(law, contact, LOCKED * slipRate, normalStress),
  );
  if (!y) return undefined;
  const response = new Response(contact.size);
  contact.drive(LOCKED * slipRate, y, normalStress, response);
  for (let step = 0, load = response.shearStress; step < MOST_LOAD_STEPS && response.solved; step++) {
    if (damping * response.slipRate > SEISMIC * load) return undefined;
    load *= LOAD_STEP;
    contact.balance(load, damping, y, normalStress, response.branch, response);
  }
  return response.solved ? undefined : response.failure;
}
