// The tables of what acts on a slider or a fault besides its friction.
import { type Kind, listOf, scalar, text, times } from "./kinds.js";
import { stages } from "./shared.js";
import { key, table, withDefault } from "./tables.js";

/** Reads a number at a point, or a profile on a fault. */
type Value<T> = (...args: Parameters<typeof scalar>) => Kind<T>;

export const fluidsOf = <T>(value: Value<T>) => ({
  injection: table(
    {
      position: withDefault(scalar("length"), 0, "Of the well. A slider stands at 0."),
      rate: key(scalar("velocity"), "Fluid volume per unit area and time."),
      storage: key(scalar("storage", "positive"), "Porosity times compressibility."),
      diffusivity: key(scalar("diffusivity", "positive"), "Along the fault."),
      stop: key(scalar("time", "positive"), "When injection stops. Default: never.").optional(),
    },
    "A well, as in SEAS BP6.",
  ).optional(),
  porePressure: table(
    {
      times: key(times, "Linear between these times, and constant beyond."),
      values: key(listOf(value("stress")), "One for each time. It adds to the injection's."),
    },
    "A prescribed pore pressure.",
  ).optional(),
  dilatancy: table(
    {
      storage: key(value("storage", "positive"), "Porosity times compressibility, S."),
      drainageTime: key(value("time", "positive"), "Time in which excess pressure drains."),
    },
    "Dilation lowers the pore pressure. Needs a law with a volume change.",
  ).optional(),
});

export const stressingOf = <T>(value: Value<T>) => {
  const [one, list] = [value("stress"), listOf(scalar("stress"))];
  const stress: Kind<T | number[]> = {
    ...one,
    read: (input) => (Array.isArray(input) ? list : one).read(input),
    schema: { anyOf: [one.schema, list.schema] },
  };
  return stages(
    table(
      {
        shearStress: key(
          stress,
          "The size of a step, the amplitude of a tide, or a list for a history.",
        ).optional(),
        normalStress: key(stress, "Likewise. Compression is positive.").optional(),
        time: key(scalar("time", "nonNegative"), "Makes it a step, at this time.").optional(),
        period: key(
          scalar("time", "positive"),
          "Makes it a tide, amplitude·sin(2πt/period + phase).",
        ).optional(),
        phase: key(scalar("number"), "Of a tide, in degrees. Default: 0.").optional(),
        times: key(
          listOf(scalar("time")),
          "Makes it a history: 0 before the first time, straight between them, and constant after the last.",
        ).optional(),
        file: key(
          text,
          "Or a history from a table, with columns time, and shearStress or normalStress or both.",
        ).optional(),
        where: key(text, 'Which rows of the file to read, as in "station=2".').optional(),
        weight: key(value("number"), "Multiplies both stresses. Default: 1.").optional(),
      },
      "Stress from outside: a step, a tide or a history. They add up.",
    ),
  ).optional();
};

export const heatOf = <T>(value: Value<T>) =>
  table(
    {
      halfWidth: key(value("length", "positive"), "Of the Gaussian in which the heat is made, w."),
      heatCapacity: key(
        value("heatCapacity", "positive"),
        "For a unit of volume: density times specific heat.",
      ),
      thermalDiffusivity: key(value("diffusivity", "nonNegative"), "Across the fault."),
      hydraulicDiffusivity: key(
        value("diffusivity", "nonNegative"),
        "Across the fault. Needed with pressurisation.",
      ).optional(),
      pressurisation: key(
        value("pressurisation", "nonNegative"),
        "Undrained rise of pore pressure with temperature. Without it, only the temperature changes.",
      ).optional(),
      temperature: key(value("temperature", "positive"), "At the start. Default: 293.15 K.").optional(),
      melting: key(
        value("temperature", "positive"),
        "Passing it draws a warning. Default: 1300 K.",
      ).optional(),
    },
    "Shear heating and thermal pressurisation.",
  ).optional();
