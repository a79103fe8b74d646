// QDYN's friction laws, and its start.

import { builtInLaws } from "@gouge/core";
import { numbered } from "@gouge/core/internal";
import { parse, stringify } from "smol-toml";
import { CNS, CUT_OFF, type QdynInput } from "./qdyn-input.js";
import { column, type Entry, entry, type Tables } from "./scenario-writer.js";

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
  const ratesOf = (j: number) => rows[`A${j}`].map((rate, i) => rate * CREEP_STRESS ** rows[`N${j}`][i]);
  const creep = used.flatMap((j, index) => [
    entry(numbered("creepRate", index), { cells: ratesOf(j) }, `A${j}*creepStress^N${j}`, "rate"),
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

/** A law of QDYN's that differs from a built-in one by a term is made from the built-in text, and goes into the scenario. */
interface LawText {
  name: string;
  description: string;
  parameters: Record<string, Record<string, unknown>>;
  equations: Record<string, string>;
  state: Record<string, { rate: string }>;
}

const lawOf = (name: string): LawText => parse(builtInLaws[name].text()) as unknown as LawText;

function cutOffWithSlipLaw(): string {
  const law = lawOf("cut-off");
  law.name = "cut-off-slip";
  law.description = "The cut-off law, with the slip law in place of aging";
  law.state.theta.rate = "-V*theta/dc*log(V*theta/dc)";
  return stringify(law);
}

/** Mechanisms act in parallel, so their rates of shear and of compaction add up. Each may be absent in places. */
function cnsWithMechanisms(count: number): string {
  const law = lawOf("cns");
  const { parameters, equations } = law;
  law.name = `cns-${count}`;
  law.description = `The Chen-Niemeijer-Spiers gouge, with ${count} creep mechanisms in parallel`;
  const { positive: _positive, ...creepRate } = parameters.creepRate;
  parameters.creepRate = { ...creepRate, min: 0 };
  const indices = Array.from({ length: count }, (_, index) => index);
  for (const index of indices)
    for (const name of ["creepRate", "n", "m"]) parameters[numbered(name, index)] = parameters[name];
  for (const rate of ["creepShear", "compaction"])
    equations[rate] = indices
      .map((index) => equations[rate].replace(/\b(creepRate|n|m)\b/g, (name) => numbered(name, index)))
      .join(" + ");
  return stringify(law);
}
