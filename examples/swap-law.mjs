// Swap Dieterich-Ruina friction for the gouge law by changing one line.
import { agingLaw, gougeLaw } from "gouge/core";
import { simulateSlider } from "gouge/spring-slider";

const laws = {
  aging: agingLaw({ a: 0.007, b: 0.019, dc: 26e-6 }),
  gouge: gougeLaw({ thickness: 3e-3, preconsolidation: 10e6 }),
};

for (const [name, law] of Object.entries(laws)) {
  const { events } = simulateSlider({
    law,
    normalStress: 10e6,
    stiffness: 2e9,
    damping: 5e6,
    initial: { slipRate: 0.5e-6 },
    loading: [{ velocity: 1e-6, duration: 4000 }],
  });
  const [before, last] = events.slice(-2);
  console.log(`${name}: ${events.length} events, one every ${(last.time - before.time).toFixed(0)} s`);
}
