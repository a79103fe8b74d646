// Law files for tests, one for each way of writing a law.
const RATE_STATE = `[parameters]
a = {}
b = {}
dc = { unit = "m" }
f0 = 0.6
v0 = { unit = "m/s", default = 1e-6 }`;

export const LOGARITHMIC = `${RATE_STATE}
[equations]
tau = "sigma*(f0 + a*log(V/v0) + b*log(v0*age/dc))"
[state.age]
unit = "s"
positive = true
rate = "1 - V*age/dc"`;

export const FLOW = `${RATE_STATE}
[equations]
V = "2*v0*exp(-psi/a)*sinh(tau/(a*sigma))"
[state.psi]
rate = "(b/dc)*(v0*exp((f0 - psi)/b) - V)"`;

/** The reduced gouge law with its default parameters, as τ from V. */
export const YIELDING = `[parameters]
h0 = { unit = "m" }
pc = { unit = "Pa" }
rate0 = { unit = "1/s", default = 1e-5 }
[equations]
k = "1.2/sqrt(1.64)"
x = "V/(sqrt(3)*h0*rate0)"
w = "x/(1 + sqrt(1 + x^2))"
s = "exp(-200*theta)/2"
c = "s*(1 + 0.05*(asinh(x) - w)) - sigma/pc"
tau = "k*pc*(s + 0.015*asinh(x) - 0.05*w*c)/sqrt(3)"
[state.theta]
rate = "k*rate0*x*c/s"`;

/** No state, and a yield stress that is only implied. */
export const BINGHAM = `[parameters]
viscosity = { unit = "Pa*s/m" }
[equations]
V = "(tau - 0.6*sigma)/viscosity"`;

/** No steady state: friction falls from 0.6 to 0.5 as exp(−slip/dc). */
export const WEAKENING = `[parameters]
dc = { unit = "m" }
[equations]
tau = "sigma*(0.5 + 0.1*exp(-travel/dc))"
[state.travel]
unit = "m"
rate = "V"`;

/** Granular flow that dilates, beside creep that compacts. Beyond `low` and `high` its equations have roots that mean nothing. */
export const POROUS = `[parameters]
a = {}
low = 0.03
high = 0.27
creep = { unit = "m/s", default = 1e-13 }
dc = { unit = "m" }
[constants]
flow = "1e-9 m/s"
stress = "1 MPa"
[equations]
angle = "high - phi"
granular = "flow*exp(((tau - sigma*angle)/(sigma + tau*angle) - 0.4)/a)"
V = "granular + creep*tau/stress*(high/angle)^2"
[state.phi]
rate = "(1 - phi)*(angle*granular - creep*sigma/stress*((phi - low)/angle)^2)/dc"`;
