// What the law files of the rate-and-state laws have in common.
import { describe } from "../compiled/compile-law.js";
import type { FrictionLaw } from "../friction/law.js";
import { type LawFactory, type LawValues, lawFactory } from "./description.js";

/** In `perState` and `state`, # stands for the number of the state variable: nothing, then 2, 3 and so on. */
export interface RateStateText {
  head: string;
  /** Parameters beside a, b, dc, f0 and v0, one for each state variable. */
  perState?: string;
  /** The slip over which θ is renewed. Default `dc#`. */
  length?: string;
  /** Default: τ from V. */
  equations?(numbered: (text: string) => string[]): string;
  state: string;
}

const STRESS_FROM_RATE = 'tau = "sigma*a*asinh(V/(2*v0)*exp(psi/a))"';

/** The table of a contact age. */
export function age(rate: string, steady: string): string {
  return `[state.theta#]\nhelp = "Age of the contacts"\nunit = "s"\npositive = true\nrate = "${rate}"\nsteady = "${steady}"`;
}

function lawText({ head, perState, length = "dc#", equations, state }: RateStateText, count: number): string {
  const numbered = (text: string): string[] =>
    Array.from({ length: count }, (_, j) => text.replaceAll("#", j === 0 ? "" : String(j + 1)));
  const each = (text: string): string => numbered(text).join("\n");
  return `${head.trim()}

[parameters]
a = { positive = true, help = "Direct effect" }
${each('b# = { help = "Evolution effect" }\ndc# = { unit = "m", positive = true, upscale = 1, help = "Characteristic slip" }')}
f0 = { default = 0.6, help = "Steady friction at v0" }
v0 = { unit = "m/s", default = 1e-6, positive = true, help = "Reference slip rate" }
${perState ? `${each(perState)}\n` : ""}
[equations]
psi = "f0 + ${numbered(`b#*log(v0*theta#/${length})`).join(" + ")}"
${equations?.(numbered) ?? STRESS_FROM_RATE}

${numbered(state).join("\n\n")}
`;
}

/** `make` is the law's hand-written kernel, which is tested against its text. */
export function rateStateFactory(text: RateStateText, make: (parameters: never) => FrictionLaw): LawFactory {
  return lawFactory(
    (values) => make(values as never),
    ({ b }: LawValues) => lawText(text, typeof b === "object" ? b.length : 1),
    () => {
      const description = describe(lawText(text, 1));
      const ofTwo = describe(lawText(text, 2)).parameters.map(({ name }) => name);
      const parameters = description.parameters.map((key) => ({
        ...key,
        perState: ofTwo.includes(`${key.name}2`),
      }));
      return { ...description, parameters, family: "rate-and-state" };
    },
  );
}
