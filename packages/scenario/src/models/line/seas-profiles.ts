// The profiles of SEAS BP3: slip and stress down the fault, with a row for each frame of the fields.

import { kindsIn, linearRange } from "@gouge/core/internal";
import type { Fields } from "@gouge/fault-1d";
import { headerLines, MAX_SLIP_RATE, STUCK, TIME } from "../fault/seas.js";
import type { BenchmarkProfile } from "../model.js";
import type { Fault } from "./schema.js";
import { seasLayoutOf, settingOf, signOf } from "./seas.js";

/** Every 500 m on the benchmark's 40 km. */
const POINTS = 81;
/** All that single precision holds. */
const DIGITS = 7;

const shortened = (value: number): number => Number(value.toPrecision(DIGITS));

/** Of one cell in one frame. */
type Reading = (values: Fields["values"], frame: number, cell: number) => number;

/** For each point: the two kept cells around it, and the share of the second. Beyond the outermost, its value holds. */
function between(centres: Float64Array, points: number[]): [number, number, number][] {
  return points.map((point) => {
    const next = centres.findIndex((centre) => centre >= point);
    if (next <= 0) return next === 0 ? [0, 0, 0] : [centres.length - 1, 0, 0];
    return [next - 1, next, (point - centres[next - 1]) / (centres[next] - centres[next - 1])];
  });
}

function logPeakRate({ position, values }: Fields, frame: number): number {
  const peak = position.reduce(
    (most, _, cell) => Math.max(most, Math.abs(values.slipRate.get(frame, cell))),
    0,
  );
  return Math.max(STUCK, Math.log10(peak));
}

export function seasProfiles(scenario: Fault): BenchmarkProfile[] {
  if (seasLayoutOf(scenario) !== "bp3") return [];
  const points = Array.from(linearRange(0, scenario.fault.length, POINTS));
  const profile = (name: string, heading: string, needs: string[], read: Reading): BenchmarkProfile => {
    const comments = headerLines(scenario.title, [
      ...settingOf(scenario),
      "Row #1 = Distance down the dip (m), after two zeros",
      `Column #1 = ${TIME.heading}`,
      `Column #2 = ${MAX_SLIP_RATE.heading}, among the cells that the fields keep`,
      `Columns #3-${POINTS + 2} = ${heading}`,
    ]);
    return {
      name: `${name}.dat`,
      header: `${comments}xd\nt max_slip_rate ${name}\n0 0 ${points.map(shortened).join(" ")}\n`,
      needs: ["slipRate", ...needs],
      rowsOf(fields) {
        const weights = between(fields.position, points);
        return Array.from(fields.time, (time, frame) => {
          const row = weights.map(
            ([first, second, share]) =>
              (1 - share) * read(fields.values, frame, first) + share * read(fields.values, frame, second),
          );
          return `${time} ${[logPeakRate(fields, frame), ...row].map(shortened).join(" ")}\n`;
        }).join("");
      },
    };
  };
  const sign = signOf(scenario);
  const { minEffectiveStress = 0, maxEffectiveStress = Number.POSITIVE_INFINITY } = scenario.fault;
  const wet = kindsIn(scenario).some(([{ columns = [] }]) =>
    columns.some(({ name }) => name === "porePressure"),
  );
  return [
    profile("slip", "Slip (m)", ["slip"], ({ slip }, frame, cell) => sign * slip.get(frame, cell)),
    profile(
      "shear_stress",
      "Shear stress (MPa)",
      ["shearStress"],
      ({ shearStress }, frame, cell) => (sign * shearStress.get(frame, cell)) / 1e6,
    ),
    profile(
      "normal_stress",
      "Normal stress (MPa; effective, and positive in compression)",
      ["normalStress", ...(wet ? ["porePressure"] : [])],
      ({ normalStress, porePressure }, frame, cell) => {
        const effective = normalStress.get(frame, cell) - (porePressure?.get(frame, cell) ?? 0);
        return Math.min(Math.max(effective, minEffectiveStress), maxEffectiveStress) / 1e6;
      },
    ),
  ];
}
