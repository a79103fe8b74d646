// Laws of QDYN's that differ from a built-in one by a term. Each is made from the built-in text, and goes into the scenario.
import { builtInLaws } from "@gouge/core";
import { numbered } from "@gouge/core/internal";
import { parse, stringify } from "smol-toml";

interface LawText {
  name: string;
  description: string;
  parameters: Record<string, Record<string, unknown>>;
  equations: Record<string, string>;
  state: Record<string, { rate: string }>;
}

const lawOf = (name: string): LawText => parse(builtInLaws[name].text()) as unknown as LawText;

export function cutOffWithSlipLaw(): string {
  const law = lawOf("cut-off");
  law.name = "cut-off-slip";
  law.description = "The cut-off law, with the slip law in place of aging";
  law.state.theta.rate = "-V*theta/dc*log(V*theta/dc)";
  return stringify(law);
}

/** Mechanisms act in parallel, so their rates of shear and of compaction add up. Each may be absent in places. */
export function cnsWithMechanisms(count: number): string {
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
