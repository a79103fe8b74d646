// Synthetic experiments from a slider that shares no code with Gouge: the aging law, with Linker and Dieterich's α.
import { gaussian } from "./numbers.js";

export const SAMPLE = {
  a: 0.008,
  b: 0.006,
  dc: 1e-5,
  alpha: 0.3,
  stiffness: 2e10,
  dilation: 6e-7,
  thinning: 0.03,
};

/**
 * Each stage has a `velocity`, and a `slip` or `duration`. It may have a new `normalStress`, a time to `ramp` its
 * velocity over, and the time between rows, `every`. The record's `slip` is that of the sample.
 */
export function experiment(stages, changes = {}) {
  const { a, b, dc, alpha, stiffness, dilation, thinning, hardening = 0 } = { ...SAMPLE, ...changes };
  let [time, travel, slip, sigma, speed] = [0, 0, 0, stages[0].normalStress ?? 1e7, stages[0].velocity];
  let age = Math.log(1e-6 / speed);
  const base = () => 0.6 + b * age + hardening * slip;
  const start = sigma * (base() + a * Math.log(speed / 1e-6));
  const stress = () => start + stiffness * (travel - slip);
  const rows = [];
  for (const {
    velocity,
    slip: length,
    duration = length / velocity,
    normalStress = sigma,
    ramp = 0,
    ...rest
  } of stages) {
    const [began, from, sigmaFrom] = [time, speed, sigma];
    const count = Math.round(duration / (rest.every ?? duration / 400));
    for (let row = 1; row <= count; row++) {
      for (const end = began + (duration * row) / count; time < end; ) {
        speed = time - began < ramp ? from + ((velocity - from) * (time - began)) / ramp : velocity;
        const rate = 1e-6 * Math.exp((stress() / sigma - base()) / a);
        const theta = (dc / 1e-6) * Math.exp(age);
        // The normal stress changes within the first row, in steps too small to upset the slider.
        const loading = sigma === normalStress ? Number.POSITIVE_INFINITY : duration / count / 400;
        const dt = Math.min(
          end - time,
          2e-8 / Math.max(rate, speed),
          theta / 500,
          loading,
          ramp / 200 || 1e9,
        );
        const next =
          sigmaFrom + (normalStress - sigmaFrom) * Math.min(1, ((time + dt - began) * count) / duration);
        age += dt * (1 / theta - rate / dc) - (alpha / b) * Math.log(next / sigma);
        [sigma, slip, travel, time] = [
          next,
          slip + rate * dt,
          travel + speed * dt,
          dt === end - time ? end : time + dt,
        ];
      }
      rows.push([time, travel, slip, stress() / sigma, sigma, 3e-3 - dilation * age - thinning * slip]);
    }
  }
  const names = ["time", "displacement", "slip", "friction", "normalStress", "thickness"];
  return Object.fromEntries(names.map((name, j) => [name, Float64Array.from(rows, (row) => row[j])]));
}

/** Each row's value follows from that of the row before. */
function chain(count, step) {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = step(values[i - 1] ?? 0);
  return values;
}

/** Each gives noise of about unit size for a number of rows. */
export const NOISES = {
  white: (next, count) => chain(count, next),
  filtered: (next, count) => chain(count, (value) => 0.8 * value + 0.6 * next()),
  wandering: (next, count) => chain(count, (walk) => walk + 0.05 * next()).map((walk) => walk + next()),
  humming: (next, count) =>
    chain(count, (phase) => phase + 0.9 + 0.1 * next()).map((phase) => 2 * Math.sin(phase) + 0.5 * next()),
};

/** With the noise of a good machine, times `size`. */
export function noisy(record, seed, { kind = "white", size = 1 } = {}) {
  const next = gaussian(seed);
  const add = (column, level, noise = NOISES[kind]) =>
    noise(next, column.length).map((value, i) => column[i] + level * value);
  return {
    time: record.time,
    displacement: add(record.displacement, 3e-8, NOISES.white),
    friction: add(record.friction, size * 1e-4),
    normalStress: add(record.normalStress, 1e3, NOISES.white),
    thickness: record.thickness && add(record.thickness, size * 2e-8),
  };
}

/** Stick-slip at 10 µm/s with these drops in friction, each after as much loading. */
export function sawtooth(drops, stiffness = 1e10) {
  const rate = (stiffness * 1e-5) / 1e7;
  const ends = drops.map((_, k) => drops.slice(0, k + 1).reduce((sum, drop) => sum + drop / rate, 0));
  const time = Float64Array.from(
    { length: Math.floor((ends.at(-1) + 0.5) / 0.02) },
    (_, i) => 0.02 * i + 0.003,
  );
  return {
    time,
    displacement: time.map((now) => 1e-5 * now),
    friction: time.map((now) => 0.55 + rate * (now - (ends.findLast((end) => end <= now) ?? 0))),
    normalStress: time.map(() => 1e7),
  };
}

export const steps = (velocities, slip = 4e-4) =>
  velocities.map((velocity) => ({ velocity: velocity * 1e-6, slip }));

/** Sliding at 10 µm/s, with holds of these lengths. */
export const holds = (durations, every = undefined) => [
  { velocity: 1e-5, slip: 4e-4 },
  ...durations.flatMap((duration) => [
    { velocity: 0, duration, every },
    { velocity: 1e-5, slip: 4e-4 },
  ]),
];

export function csvOf(columns) {
  const lists = Object.values(columns);
  const rows = Array.from(lists[0], (_, i) => lists.map((list) => list[i]).join());
  return new TextEncoder().encode([Object.keys(columns).join(), ...rows].join("\n"));
}

/** A step in normal stress whose shear stress rises elastically over 3 µm to this share, and then over 30 µm. */
export function stressStep(share, ratio) {
  const time = Float64Array.from({ length: 2000 }, (_, i) => 0.05 * i);
  const normalStress = time.map((now) => (now > 50 ? ratio : 1) * 1e7);
  const done = (travel) =>
    travel < 3 ? (share * Math.max(0, travel)) / 3 : 1 - (1 - share) * Math.exp((3 - travel) / 30);
  const friction = time.map((now, i) => (6e6 * (1 + (ratio - 1) * done(10 * (now - 50)))) / normalStress[i]);
  return { time, displacement: time.map((now) => 1e-5 * now), friction, normalStress };
}
