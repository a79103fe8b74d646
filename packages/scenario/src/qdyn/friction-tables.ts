// QDYN's friction laws, and its start.

import { numbered } from "@gouge/core/internal";
import { cnsWithMechanisms, cutOffWithSlipLaw } from "./law-variants.js";
import { CNS, CUT_OFF, type QdynInput } from "./qdyn-input.js";
import type { Entry } from "./scenario-writer.js";
import { column, derived, entry, type Tables } from "./scenario-writer.js";

/** The default of the key of that name, Pa. QDYN's kinetic constant is the rate at 1 Pa. */
const CREEP_STRESS = 1e6;

export function frictionAndStart(input: QdynInput): Tables {
  return {
    friction: input.RNS_LAW === CNS ? cnsKeys(input) : rateStateKeys(input),
    initial: [
      ...column(input, "slipRate", "V_0", "velocity"),
      ...column(input, "shearStress", "TAU", "stress"),
      ...column(input, "state", input.RNS_LAW === CNS ? "PHI_INI" : "TH_0"),
    ],
  };
}

/** With `text`, the scenario holds the law itself, and needs no file of that name. */
function withLaw(name: string, comment: string, keys: Entry[], text?: string): Entry[] {
  return text === undefined
    ? [entry("law", name, comment), ...keys]
    : [entry("law", `${name}.law.toml`, `${comment}: see lawText`), ...keys, entry("lawText", { text })];
}

function rateStateKeys(input: QdynInput): Entry[] {
  const { THETA_LAW, RNS_LAW } = input;
  const comment = `THETA_LAW = ${THETA_LAW}, RNS_LAW = ${RNS_LAW}`;
  const keys = [
    ...column(input, "a", "A"),
    ...column(input, "b", "B"),
    ...column(input, "dc", "DC", "length"),
    ...column(input, "f0", "MU_SS"),
    ...(RNS_LAW === CUT_OFF
      ? [...column(input, "v1", "V1", "velocity"), ...column(input, "v2", "V2", "velocity")]
      : column(input, "v0", "V_SS", "velocity")),
  ];
  if (RNS_LAW !== CUT_OFF) return withLaw(THETA_LAW === 1 ? "aging" : "slip", comment, keys);
  return THETA_LAW === 1
    ? withLaw("cut-off", comment, keys)
    : withLaw("cut-off-slip", comment, keys, cutOffWithSlipLaw());
}

function cnsKeys(input: QdynInput): Entry[] {
  const { rows, N_CREEP } = input;
  const used = Array.from({ length: N_CREEP }, (_, j) => j).filter((j) => rows[`A${j}`].some(Boolean));
  const creep = used.flatMap((j, index) => [
    derived(
      input,
      numbered("creepRate", index),
      `A${j}*creepStress^N${j}`,
      (i) => rows[`A${j}`][i] * CREEP_STRESS ** rows[`N${j}`][i],
      "rate",
    ),
    ...column(input, numbered("n", index), `N${j}`),
    ...column(input, numbered("m", index), `M${j}`),
  ]);
  const keys = [
    ...column(input, "h", "THICKNESS", "length"),
    ...column(input, "aTilde", "A_TILDE"),
    ...column(input, "muTilde", "MU_TILDE_STAR"),
    ...column(input, "referenceRate", "Y_GR_STAR", "rate"),
    ...column(input, "dilatancy", "H"),
    ...column(input, "phiCritical", "PHI_C"),
    ...column(input, "phiMin", "PHI0"),
    entry("creepStress", CREEP_STRESS, undefined, "stress"),
    ...creep,
  ];
  const comment = `RNS_LAW = ${CNS}`;
  return used.length === 1
    ? withLaw("cns", comment, keys)
    : withLaw(`cns-${used.length}`, comment, keys, cnsWithMechanisms(used.length));
}
