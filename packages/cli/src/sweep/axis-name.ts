// A swept key in words, for the axis of a map.
import { COUPLINGS, leavesOf } from "@gouge/core/internal";
import { formatMeasure, type SweepAxis } from "@gouge/report/internal";
import {
  type Friction,
  factoryOf,
  isFormula,
  OWN_PARTS,
  parsePath,
  pathText,
  valueAt,
} from "@gouge/scenario/internal";
import type { Plan } from "./plan.js";

/** Where the words of a key would not do. */
const NAMES = new Map<string, string | undefined>([
  ["slider.stiffness", "Spring stiffness"],
  ["slider.damping", "Radiation damping"],
  ["fault.length", "Fault length"],
  ["fault.width", "Fault width"],
  ["segments.radius", "Radius"],
  ["fault.cells", "Number of cells"],
  ["stopAfterEvents", "Events before stopping"],
  ["fault.shearWaveSpeed", "Shear-wave speed"],
  ["fault.poissonRatio", "Poisson's ratio"],
  ...COUPLINGS.flatMap((kind) =>
    leavesOf(kind.name, kind).map(([path, { label }]) => [path, label] as const),
  ),
]);
/** Tables whose keys are clear without them. */
const SILENT = [
  "slider",
  "fault",
  "output",
  ...Object.keys(OWN_PARTS).filter((name) => OWN_PARTS[name]?.plainKeys),
];
const ENTRIES = new Map([
  ["loading", "stage"],
  ["segments", "segment"],
]);
const LONGEST_HELP = 36;

const words = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A name of whole words speaks for itself. A symbol follows the start of its help. */
function parameterName(friction: Friction, name: string): string {
  if (name === "law") return "Friction law";
  if (/^[a-z]{4}[a-zA-Z]{2,}$|^form$/.test(name)) return capitalised(words(name));
  const { help = "" } = factoryOf(friction).description.parameters.find((key) => key.name === name) ?? {};
  const [clause] = help.split(/[,.:;](?:\s|$)/);
  if (!clause || clause.length > LONGEST_HELP) return name;
  // Help that has a symbol of its own needs no second one.
  return /\p{Script=Greek}/u.test(clause) || clause.endsWith(` ${name}`) ? clause : `${clause} ${name}`;
}

function nameOfKey(scenario: Plan["scenario"], key: string): string {
  const whole = parsePath(key);
  const holder = whole.slice(0, -1);
  if (holder.at(-1) !== "friction" && isFormula(valueAt(scenario, holder)))
    return `${nameOfKey(scenario, pathText(holder))}: ${whole.at(-1)}`;
  const [part, index] = whole.slice(-2);
  const inProfile = (part === "value" || part === "at") && typeof index === "number";
  const path = inProfile ? whole.slice(0, -2) : whole;
  const names = path.filter((step) => typeof step === "string");
  const depth = path.indexOf("friction") + 1;
  const friction = depth > 0 && ((valueAt(scenario, path.slice(0, depth)) ?? {}) as Friction);
  const subject = friction
    ? parameterName(friction.law ? friction : (scenario.friction as Friction), String(path[depth]))
    : (NAMES.get(names.join(".")) ??
      capitalised(words(names.filter((name) => !SILENT.includes(name)).join(" "))));
  const entries = path.flatMap((step, k) =>
    typeof step === "number" ? [`, ${ENTRIES.get(String(path[k - 1])) ?? "entry"} ${step + 1}`] : [],
  );
  const name = subject + entries.join("");
  if (!inProfile) return name;
  if (part === "at") return `${name}: position of point ${index + 1}`;
  const at = valueAt(scenario, [...path, "at", index]);
  return typeof at === "number" ? `${name} at ${formatMeasure(at, "length")}` : `${name}, point ${index + 1}`;
}

/** Axes that would share a name keep their keys. */
export function namedAxes({ scenario, axes }: Plan): SweepAxis[] {
  const names = axes.map(({ key }) => nameOfKey(scenario, key));
  return axes.map((axis, k) =>
    names.indexOf(names[k]) === names.lastIndexOf(names[k]) ? { ...axis, name: names[k] } : axis,
  );
}
