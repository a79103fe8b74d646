// Laws in the terminal.
import { builtInLaws, type LawFactory, type LawKey } from "@gouge/core";
import { formatNumber } from "@gouge/report/internal";
import { parse } from "smol-toml";
import { say, sayRows, sayTable } from "../terminal/messages.js";

/** The parts of a law file that hold expressions. */
interface Written {
  unknown?: string;
  inverse?: string;
  constants?: Record<string, string | number>;
  equations: Record<string, string | number>;
  state?: Record<string, { rate: string | number; steady?: string | number }>;
  limits?: Record<string, { holds: string; unless?: string }>;
}

const oneLine = (text: string | number = ""): string => String(text).trim().replace(/\s+/g, " ");
const unitText = (unit: string): string => (unit === "1" ? "" : unit);

export function sayLawList(): void {
  say("Friction laws, for the key law of a scenario's [friction] table:");
  sayRows(Object.entries(builtInLaws).map(([name, { description }]) => [name, description.summary]));
  say("\n`gouge laws NAME` shows one, and with --out copies it as a file to edit.");
  say('`gouge laws FILE` checks and draws a law of your own. A scenario names it as law = "FILE".');
}

function boundsText({ positive, min, max }: LawKey): string {
  const bounds = [positive && "> 0", min !== undefined && `≥ ${min}`, max !== undefined && `≤ ${max}`];
  return bounds.filter(Boolean).join(", ");
}

/** `text` is the law's file, with its choices made. */
export function sayLaw({ description }: LawFactory, text: string): void {
  const { name, summary, source, parameters, choices } = description;
  const {
    unknown,
    inverse,
    constants,
    equations,
    state = {},
    limits = {},
  } = parse(text) as unknown as Written;
  say(summary ? `${name}: ${summary}` : name);
  if (source) say(`Source: ${source}`);
  say(`\nEquations${unknown ? `, in the unknown ${unknown} ≥ 0` : ""}`);
  const definitions = [
    ...Object.entries({ ...constants, ...equations }),
    ...Object.entries(state).flatMap(([variable, { rate, steady }]) => [
      [`d(${variable})/dt`, rate],
      ...(steady === undefined ? [] : [[`steady ${variable}`, steady]]),
    ]),
    ...(inverse === undefined ? [] : [[`steady ${unknown}`, inverse]]),
  ];
  for (const [left, right] of definitions) say(`  ${left} = ${oneLine(right)}`);
  for (const { holds, unless } of Object.values(limits))
    say(`  It holds where ${oneLine(holds)}${unless ? `, or ${oneLine(unless)}` : ""}.`);
  const keys = [
    ...choices.map(({ name: key, options, help }) => [key, "", options[0], options.join(", "), help]),
    ...parameters.map((key) => [
      key.name,
      unitText(key.unit),
      key.default === undefined ? (key.optional ? "" : "required") : formatNumber(key.default, 8),
      boundsText(key),
      oneLine(key.help) + (key.perState ? ", for each state" : ""),
    ]),
  ];
  const states = description.states.map((variable) => [
    variable.name,
    unitText(variable.unit),
    variable.positive ? "> 0" : "",
    oneLine(variable.help),
  ]);
  if (keys.length > 0)
    sayTable(
      { title: "Parameters", columns: ["Name", "Unit", "Default", "Allowed", "Meaning"], rows: keys },
      200,
    );
  if (states.length > 0)
    sayTable({ title: "States", columns: ["Name", "Unit", "Allowed", "Meaning"], rows: states });
}
