import type { AnyFaultProperties } from "../geometry.js";
import { waveElasticity } from "../waves/elasticity.js";
import { hasWaves } from "../waves/plan.js";
import { checkedDip } from "./dip.js";
import { dippingElasticity } from "./dipping-operator.js";
import { elasticKernel } from "./kernel.js";
import type { Elasticity } from "./operator.js";
import { staticElasticity } from "./static-operator.js";

export function elasticityOf(fault: AnyFaultProperties): Elasticity {
  const [dip, kernel] = [checkedDip(fault), elasticKernel(fault)];
  if (hasWaves(fault)) return waveElasticity(fault);
  return dip ? dippingElasticity(kernel, dip, fault) : staticElasticity(kernel, fault.plateRate);
}
