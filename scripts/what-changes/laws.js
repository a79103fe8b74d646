// The gouge of the study, the laws matched to it, and the rock around them.
import { agingLaw, builtInLaws, convertToRateState, gougeLaw, slipLaw } from "gouge/core";

export const [DAY, YEAR] = [86400, 31557600];
export const MATCH = { slipRate: 1e-9, normalStress: 50e6 };
export const ROCK = {
  normalStress: MATCH.normalStress,
  shearModulus: 32e9,
  shearWaveSpeed: 3464,
  plateRate: MATCH.slipRate,
  initial: { slipRate: MATCH.slipRate / 2 },
};

export const LAWS = ["gouge", "aging", "slip"];
/** How each law is drawn. */
export const LOOK = {
  gouge: { name: "Gouge", color: "#d55e00" },
  aging: { name: "Aging", color: "#0072b2" },
  slip: { name: "Slip", color: "#009e73" },
};

/** The layer of `gouge-fault`, upscaled to this thickness, so that only its dc changes. */
function layer({ confinement, thickness }, form = "reduced") {
  const { normalStress } = MATCH;
  return gougeLaw({ form, confinement, thickness, referenceRate: 4e-10 / thickness, normalStress });
}

const matched = (material, upTo) => convertToRateState(layer(material), { ...MATCH, upTo });

const MAKERS = {
  gouge: layer,
  aging: (material) => agingLaw(matched(material)),
  slip: (material) => slipLaw(matched(material)),
  // The rest are controls, which test a reason.
  full: (material) => layer(material, "full"),
  "slip-to-1-m/s": (material) => slipLaw(matched(material, 1)),
  // With alpha equal to friction, a small step of normal stress at first leaves the strength as it was.
  "linker-dieterich": (material) => {
    const values = matched(material);
    return builtInLaws["linker-dieterich"]({ ...values, alpha: values.f0, sigmaRef: MATCH.normalStress });
  },
  // The aging law, in a layer whose steady thickness grows with rate as the gouge's does.
  "segall-rice": (material) => {
    const gouge = layer(material);
    const steady = (factor) =>
      gouge.thickness(gouge.steadyState(factor * MATCH.slipRate, MATCH.normalStress));
    const epsilon = Math.log(steady(1.01) / steady(1 / 1.01)) / (2 * Math.log(1.01));
    return builtInLaws["segall-rice"]({ ...matched(material), epsilon, thickness: steady(1) });
  },
};

export const lawOf = (name, material) => MAKERS[name](material);
