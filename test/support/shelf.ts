const rateState = { a: 0.01, b: 0.014, dc: 2e-5 };
const flash = { ...rateState, fw: 0.2, vw: 0.1 };

/** Values for the laws that need more than a, b and dc. */
export const SHELF_VALUES = {
  flash,
  "flash-warm": { ...flash, tw: 1173.15 },
  "linker-dieterich": { ...rateState, alpha: 0.23 },
  "segall-rice": { ...rateState, epsilon: 1.7e-4, thickness: 1e-3 },
  cns: {
    h: 1e-4,
    aTilde: 0.006,
    muTilde: 0.4,
    referenceRate: 3e-9,
    dilatancy: 0.577,
    phiCritical: 0.32,
    phiMin: 0.03,
    creepRate: 1e-6,
  },
};
