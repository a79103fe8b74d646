export const AGING = { law: "aging", a: 0.01, b: 0.015, dc: "10 mm", f0: 0.5 };
export const SLIDER = {
  model: "spring-slider",
  normalStress: "10 MPa",
  friction: { ...AGING, dc: "10 um" },
  slider: { stiffness: "20 MPa/mm" },
  loading: [
    { velocity: "1 um/s", duration: 10 },
    { velocity: "10 um/s", duration: 20 },
  ],
};
export const faultWith = (segment, friction = AGING) => ({
  model: "fault-1d",
  normalStress: "50 MPa",
  duration: "1 yr",
  friction,
  segments: [{ from: 0, to: 500, friction: segment }],
  fault: {
    geometry: "finite",
    length: 1e3,
    cells: 16,
    shearModulus: 3e10,
    shearWaveSpeed: 3e3,
    plateRate: 1e-9,
  },
});
