// A law of one's own, as three functions, on the slider, on a fault and in the stability analysis.
import { analyzeStability } from "gouge/core";
import { simulateFault } from "gouge/fault-1d";
import { simulateSlider } from "gouge/spring-slider";

// Aging friction whose weakening ends above a cut-off velocity. State is the contact age, s.
const [a, b, dc, cutoff] = [0.01, 0.015, 0.01, 0.01];
const law = {
  shearStress: (slipRate, age, normalStress) =>
    normalStress * (0.6 + a * Math.log(slipRate / 1e-6) + b * Math.log(1e-6 * (age / dc + 1 / cutoff))),
  stateRate: (slipRate, age) => 1 - (slipRate * age) / dc,
  steadyState: (slipRate) => dc / slipRate,
};

const shared = { law, normalStress: 50e6, initial: { slipRate: 5e-10 } };
const century = 100 * 365.25 * 86400;

const { criticalStiffness } = analyzeStability({ ...shared, slipRate: 1e-9 });
console.log(`Critical stiffness: ${(criticalStiffness / 1e6).toFixed(1)} MPa/m`);

const slider = simulateSlider({
  ...shared,
  stiffness: criticalStiffness / 4,
  damping: 4.6e6,
  loading: [{ velocity: 1e-9, duration: century }],
});
console.log(`Slider: ${slider.events.length} events`);

const fault = simulateFault({
  ...shared,
  geometry: "finite",
  length: 6000,
  cells: 48,
  shearModulus: 32e9,
  shearWaveSpeed: 3464,
  plateRate: 1e-9,
  duration: century / 2,
});
console.log(`Fault: ${fault.events.length} events`);
