/** Powers of length, mass, time and temperature. */
export type Dimension = readonly number[];

export const YEAR = 365.25 * 86_400;

/** What a number can measure: how to say it, and units to suggest. */
export const QUANTITIES = {
  number: { dimension: [0, 0, 0, 0], words: "a pure number", units: "%" },
  length: { dimension: [1, 0, 0, 0], words: "a length", units: "m, km, mm, um" },
  time: { dimension: [0, 0, 1, 0], words: "a time", units: "s, min, h, d, yr" },
  stress: { dimension: [-1, 1, -2, 0], words: "a stress", units: "Pa, kPa, MPa, GPa, bar" },
  velocity: { dimension: [1, 0, -1, 0], words: "a velocity", units: "m/s, um/s, mm/yr" },
  rate: { dimension: [0, 0, -1, 0], words: "a rate", units: "1/s, 1/yr" },
  stiffness: { dimension: [-2, 1, -2, 0], words: "a stiffness", units: "Pa/m, MPa/mm, MPa/um" },
  damping: { dimension: [-2, 1, -1, 0], words: "a damping", units: "Pa*s/m, MPa*s/m" },
  arealMass: { dimension: [-2, 1, 0, 0], words: "a mass per area", units: "kg/m^2" },
  storage: { dimension: [1, -1, 2, 0], words: "a storage", units: "1/Pa, 1/MPa" },
  diffusivity: { dimension: [2, 0, -1, 0], words: "a diffusivity", units: "m^2/s" },
  wellRate: { dimension: [2, 0, -1, 0], words: "a volume per thickness and time", units: "m^2/s, m^2/d" },
  permeability: { dimension: [2, 0, 0, 0], words: "a permeability", units: "m^2, mD, D" },
  viscosity: { dimension: [-1, 1, -1, 0], words: "a viscosity", units: "Pa*s, cP" },
  temperature: { dimension: [0, 0, 0, 1], words: "a temperature", units: "K, °C" },
  // These two have one dimension.
  pressurisation: { dimension: [-1, 1, -2, -1], words: "a stress per degree", units: "Pa/K, MPa/K" },
  heatCapacity: {
    dimension: [-1, 1, -2, -1],
    words: "a heat capacity per volume",
    units: "J/m^3/K, MJ/m^3/K",
  },
} as const satisfies Record<string, { dimension: Dimension; words: string; units: string }>;

export type Quantity = keyof typeof QUANTITIES;

const SPELLINGS: [Dimension, Record<string, number>][] = [
  [[0, 0, 0, 0], { "1 -": 1, "% percent pct": 0.01 }],
  [[0, 1, 0, 0], { kg: 1, g: 1e-3 }],
  [[0, 0, -1, 0], { Hz: 1 }],
  [
    QUANTITIES.length.dimension,
    {
      "m meter meters metre metres": 1,
      km: 1e3,
      cm: 1e-2,
      "mm millimeter millimeters millimetre millimetres": 1e-3,
      "um mic micron microns micrometer micrometers micrometre micrometres": 1e-6,
      nm: 1e-9,
      "in inch inches": 0.0254,
    },
  ],
  [
    QUANTITIES.time.dimension,
    {
      "s sec secs second seconds": 1,
      "ms msec": 1e-3,
      us: 1e-6,
      "min minute minutes": 60,
      "h hr hour hours": 3600,
      "d day days": 86_400,
      "yr yrs y a year years": YEAR,
      "kyr ka": 1e3 * YEAR,
      "Myr Ma": 1e6 * YEAR,
    },
  ],
  [
    QUANTITIES.stress.dimension,
    { Pa: 1, kPa: 1e3, MPa: 1e6, GPa: 1e9, bar: 1e5, kbar: 1e8, psi: 6894.757293168 },
  ],
];

/** A centipoise that moves at 1 cm/s under an atmosphere for each centimetre, m². */
const DARCY = 1e-7 / 101_325;

/** For the parameters of laws. No column of a record is read in these, so `n` and `k` stay free for names there. */
const EXACT_SPELLINGS: typeof SPELLINGS = [
  [[0, 0, 0, 1], { K: 1 }],
  [[0, 0, 0, 0], { mol: 1 }],
  [[1, 1, -2, 0], { N: 1, kN: 1e3 }],
  [[2, 1, -2, 0], { J: 1, kJ: 1e3, MJ: 1e6, eV: 1.602176634e-19 }],
  [[2, 1, -3, 0], { W: 1 }],
  [
    QUANTITIES.permeability.dimension,
    { "D darcy": DARCY, mD: 1e-3 * DARCY, uD: 1e-6 * DARCY, nD: 1e-9 * DARCY },
  ],
  [QUANTITIES.viscosity.dimension, { cP: 1e-3 }],
];

export interface Unit {
  /** Its size in SI units. */
  factor: number;
  dimension: Dimension;
}

function unitsOf(spellings: typeof SPELLINGS): [string, Unit][] {
  return spellings.flatMap(([dimension, factors]) =>
    Object.entries(factors).flatMap(([names, factor]) =>
      names.split(" ").map((name): [string, Unit] => [name, { factor, dimension }]),
    ),
  );
}

const UNITS = new Map(unitsOf([...SPELLINGS, ...EXACT_SPELLINGS]));
const ANY_CASE = new Map(unitsOf(SPELLINGS).map(([name, unit]) => [name.toLowerCase(), unit]));

export function sameDimension(a: Dimension, b: Dimension): boolean {
  // Powers such as a third do not add up exactly.
  return a.every((power, k) => Math.abs(power - b[k]) < 1e-9);
}

export function quantityOf(dimension: Dimension): Quantity | undefined {
  return (Object.keys(QUANTITIES) as Quantity[]).find((name) =>
    sameDimension(QUANTITIES[name].dimension, dimension),
  );
}

/** In SI units, with mass written through the pascal or the joule: `Pa*s/m`. A pure number is `1`. */
export function unitText([length, mass, time, temperature]: Dimension): string {
  const massive = length === 2 * mass ? { J: mass } : { Pa: mass, m: length + mass };
  const powers = Object.entries({ ...massive, s: time + 2 * mass, K: temperature });
  const side = (sign: number): string[] =>
    powers.flatMap(([name, power]) => {
      const size = Number((sign * power).toFixed(6));
      return size > 0 ? [size === 1 ? name : `${name}^${size}`] : [];
    });
  return [side(1).join("*") || "1", ...side(-1)].join("/");
}

/** Reads such units as `MPa`, `µm/s`, `Pa·s/m`, `m²/s` and `s^-1`. `anyCase` is for column names, which people capitalise freely. */
export function parseUnit(
  text: string,
  anyCase = false,
): (Unit & { quantity: Quantity | undefined }) | undefined {
  const plain = text
    .normalize("NFKC")
    .replace(/[μΜ]/g, "u")
    .replaceAll("−", "-")
    .replace(/\/\s*\(([^()/]*)\)/g, "/$1")
    .trim();
  let factor = 1;
  let total = [0, 0, 0, 0];
  for (const [i, side] of plain.split("/").entries()) {
    for (const term of side.split(/(?:[\s*·⋅×]|(?<!\d)\.|\.(?!\d))+/).filter(Boolean)) {
      const [, name, exponent] = term.match(/^([A-Za-z%]+)\^?(-?\d(?:\.\d+)?)$/) ?? ["", term, "1"];
      const unit = anyCase ? ANY_CASE.get(name.toLowerCase()) : UNITS.get(name);
      if (!unit) return undefined;
      const power = Number(exponent) * (i === 0 ? 1 : -1);
      factor = power < 0 ? factor / unit.factor ** -power : factor * unit.factor ** power;
      total = total.map((value, k) => value + power * unit.dimension[k]);
    }
  }
  return { factor, dimension: total, quantity: quantityOf(total) };
}

/** Rounded as its decimal spelling would be: 10 um is 1e-5, not 9.999999999999999e-6. */
export function asDecimal(value: number): number {
  return Number(value.toPrecision(15));
}

export function inSI(value: number, factor: number): number {
  return factor === 1 ? value : asDecimal(value * factor);
}
