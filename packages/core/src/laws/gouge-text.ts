// The gouge law as a law file, in each form and with each rate sensitivity.
import { MATERIAL_DEFAULTS } from "./gouge-material.js";

export const RATE_SENSITIVITIES = {
  activation: `w = "x/(1 + cosh(u))"
viscous = "eta1*u"
shiftSlope = "2*eta2*w"
shift = "2*eta2*u - shiftSlope"`,
  linear: `viscous = "eta1*x"
shiftSlope = "eta2*x"
shift = "eta2*x"`,
};

export const FORMS = {
  full: `# The dilatancy m solves a quadratic. Below m = -1 the layer compacts with no shear at all.
support = "s + viscous"
m = "2*c/(support + sqrt(support^2 - 4*s*shiftSlope*c))"
shearShare = "sqrt(max(1 - m^2, 0))"
V = "sqrt(3)*h*strainRate*shearShare"
tau = "layerAlpha*preconsolidation/sqrt(3)*(support - s*shiftSlope*m)*shearShare"

[limits.dilation]
holds = "m < 1"
otherwise = "the layer would dilate without bound. Past the greatest stress, a balance needs damping. If it has that, use the reduced form, or a larger preconsolidation."`,
  reduced: `m = "c/s"
V = "sqrt(3)*thickness*referenceRate*x"
tau = "layerAlpha*preconsolidation/sqrt(3)*(s + viscous - shiftSlope*c)"

[limits.stress]
holds = "tau >= 0"
otherwise = "this far from steady state, the shear stress would be negative. Use a smaller eta2, or a looser layer."`,
};

export function gougeText(
  form: keyof typeof FORMS,
  rateSensitivity: keyof typeof RATE_SENSITIVITIES,
): string {
  const { alpha, referenceStrain, eta1, eta2, referenceRate } = MATERIAL_DEFAULTS;
  return `name = "gouge"
description = "The critical-state friction of a gouge layer that dilates and compacts"
source = "Agajanian, Lapusta, Pandolfi and Ortiz, arXiv:2602.12427"
# The ${form} form, with the ${rateSensitivity} rate sensitivity. It is explicit in u = asinh(strainRate/referenceRate).
unknown = "u"

[parameters]
thickness = { unit = "m", positive = true, upscale = 1, help = "Layer thickness h0" }
preconsolidation = { unit = "Pa", positive = true, help = "Pre-consolidation pressure" }
alpha = { default = ${alpha}, positive = true, help = "Internal friction coefficient α" }
referenceStrain = { default = ${referenceStrain}, positive = true, help = "Reference volumetric strain θref" }
eta1 = { default = ${eta1}, positive = true, help = "Coefficient η1 of the viscous potential" }
eta2 = { default = ${eta2}, min = 0, help = "Coefficient η2 of the rate-dependent dilation" }
referenceRate = { unit = "1/s", default = ${referenceRate.toExponential()}, positive = true, upscale = -1, help = "Reference plastic strain rate ε̇0" }

[state.theta]
help = "Plastic volumetric strain θp, positive in dilation"
rate = "layerAlpha*strainRate*m"

[equations]
layerAlpha = "alpha/sqrt(1 + 4*alpha^2/9)"
h = "thickness*exp(theta)"
thickness = "h"
s = "exp(-theta/referenceStrain)/2"
x = "sinh(u)"
strainRate = "referenceRate*x"
${RATE_SENSITIVITIES[rateSensitivity]}
c = "s*(1 + shift) - sigma/preconsolidation"
${FORMS[form]}
`;
}
