// The command line's messages, with advice that the page can follow in place of advice that needs a scenario file.

type Rewrite = [advice: RegExp, instead: string];

const EVERYWHERE: Rewrite[] = [
  [/ About [^ ]+ \w+ would (do|show how it slips)\./, ""],
  [/ With no initial condition it starts slightly disturbed\./, ""],
  [/ Leave out the initial condition, or start at another slipRate\./, ""],
  [/\. (Set initial\.state|Run it instead)\./, "."],
  [/, and are marked/, ""],
  [/ Use verify to tell chaos .*/, ""],
  [/ Shorten it, or raise solver\.maxSteps\./, ""],
  [/ Refine it as the warning says, .*/, " Shorten the fault."],
  [/, or try another solver\.tolerance or solver\.method/, ""],
  [/ Try another solver\.tolerance, or a smoother law\./, " Try a smoother law."],
  [/, or start from a looser layer, with a larger initial\.state/, ""],
  [/ Widen the heated zone, add pressurisation, or use/, " Use"],
];

/** With a control for every parameter, and for the length of the fault. */
const WITH_OWN_LAW: Rewrite[] = [
  [
    / (Use cells = \d+ or more|That takes \S+ cells, beyond).*/,
    " Shorten the fault, or lengthen the law's slip distance.",
  ],
  [/add the line openingDamping = (.*?) to \[friction\]/, "set openingDamping to $1"],
];

/** With a menu of gouge laws, and no parameters. */
const WITH_MENU: Rewrite[] = [
  [/ (Use cells = \d+ or more|That takes \S+ cells, beyond).*/, ""],
  [/ The rock would resist that: .* Or use form = "reduced"\./, ' Choose "Gouge, reduced".'],
  [/for gouge, form = "reduced"/, 'choose "Gouge, reduced"'],
  [/use rateSensitivity = "activation"/, 'choose "Gouge, full"'],
  [/ Use a smaller eta2\./, ""],
  [/, or a smaller eta2,/, ""],
  [/ Check the units of the parameters\.| Try a smoother law\.| Shorten the fault\./, ""],
];

export function withPageAdvice(message: string, ownLaw: boolean): string {
  const rewrites = [...EVERYWHERE, ...(ownLaw ? WITH_OWN_LAW : WITH_MENU)];
  return rewrites.reduce((text, [advice, instead]) => text.replace(advice, instead), message);
}
