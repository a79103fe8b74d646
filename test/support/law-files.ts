/** Dieterich's law in its logarithmic form, with another default for f0 and a parameter in kelvin. */
export const WARM = `name = "warm"
[parameters]
a = {}
b = {}
dc = { unit = "m", positive = true }
f0 = 0.7
T_ref = { unit = "K", default = 293.15, min = 200 }
v0 = { unit = "m/s", default = 1e-6 }
[equations]
tau = "sigma*(f0 + a*T/T_ref*log(V/v0) + b*log(v0*theta/dc))"
[state.theta]
unit = "s"
positive = true
rate = "1 - V*theta/dc"
`;

/** No state. */
export const VISCOUS = `[parameters]
a = 2
model = { unit = "Pa*s/m", default = 1e9 }
[equations]
tau = "0.3*a*sigma + model*V"
`;

/** Two states of different units, and a thickness. */
export const LAYER = `[parameters]
dc = { unit = "m", default = 0.05 }
Q = { unit = "J/mol", default = "50 kJ/mol" }
[constants]
v0 = "1 um/s"
[equations]
tau = "sigma*(0.6 + 0.01*log(V/v0) + 0.015*log(v0*theta/dc))"
thickness = "h"
[state.h]
unit = "m"
rate = "-V/dc*(h - dc*(1 + 0.001*log(V/v0)))"
[state.theta]
unit = "s"
positive = true
rate = "1 - V*theta/dc"
`;

export const slider = (friction, rest = "") => `model = "spring-slider"
normalStress = "10 MPa"
friction = { ${friction} }
slider = { stiffness = "2 MPa/mm", damping = "5 MPa*s/m" }
loading = [{ velocity = "1 um/s", duration = "3500 s" }]
${rest}
`;

export const fault = (friction, rest = "") => `model = "fault-1d"
normalStress = "10 MPa"
duration = "2 yr"
friction = { ${friction} }
fault = { geometry = "finite", length = "2 km", cells = 32, shearModulus = "30 GPa", shearWaveSpeed = 3000, plateRate = 1e-9 }
output = { stations = ["0.5 km", "1.5 km"], seas = true }
${rest}
`;
