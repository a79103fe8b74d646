import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { builtInLaws } from "@gouge/core";
import { QUANTITIES } from "@gouge/core/internal";
import { CLI } from "./cli.js";

const help = (...command) =>
  execFileSync(process.execPath, [CLI, ...command, "--help"], { encoding: "utf8" }).trim();

/** Markdown as Biome lays it out, so that a generated page passes the lint. */
const formatted = (input) =>
  execFileSync("node_modules/.bin/biome", ["format", "--stdin-file-path=page.md"], {
    input,
    encoding: "utf8",
  });

export function helpTexts() {
  const commands = [
    ...help()
      .split("Commands:")[1]
      .matchAll(/^ {2}([a-z]+) /gm),
  ]
    .map(([, name]) => name)
    .filter((name) => name !== "help");
  return commands.map((name) => ({ name, text: help(name) }));
}

export function commandReference(texts) {
  const sections = texts.map(({ name, text }) => `## gouge ${name}\n\n${text.replace(/^(?=.)/gm, "    ")}\n`);
  const lead =
    "Results go to standard output; progress and warnings go to standard error. See also [`--json`](outputs.md#json) and the [exit codes](outputs.md#failures-and-limits).";
  return `# Commands\n\n<!-- Generated from --help by test/api.test.ts. -->\n\n${lead}\n\n${sections.join("\n")}`;
}

const LAW_FILE = "FILE";

/** One entry for each key of each model, and of each law. */
export function scenarioKeys() {
  const walk = (node, table, about) => {
    if (node.items?.properties) return walk(node.items, `[${table}]`, about);
    if (node.oneOf)
      return node.oneOf
        .filter((variant) => variant.properties)
        .flatMap((variant) =>
          walk(variant, table, {
            ...about,
            [table ? "law" : "model"]: variant.properties[table ? "law" : "model"].const ?? LAW_FILE,
          }),
        );
    return Object.entries(node.properties).flatMap(([name, key]) => {
      const isTable = key.properties || key.oneOf || key.items?.properties;
      if (isTable) return walk(key, table ? `${table.replace(/[[\]]/g, "")}.${name}` : name, about);
      const profile = JSON.stringify(key).includes('"positionUnit"');
      return [
        {
          ...about,
          table,
          tableDescription: node.description,
          name,
          key,
          profile,
          required: node.required?.includes(name) ?? false,
        },
      ];
    });
  };
  return walk(JSON.parse(readFileSync("dist/scenario.schema.json", "utf8")), "", {});
}

/**
 * `listed` is the list as it stands. A line of it stays for as long as all its choices are allowed, so that a new
 * choice adds a line, and only the loss of one takes a line away.
 */
export function keyList(keys, listed = readFileSync("api/scenario.txt", "utf8")) {
  const line = ({
    model,
    law,
    table,
    name,
    key: { description: _, anyOf, items, ...rest },
    profile,
    required,
  }) =>
    [
      model,
      law,
      `${table}.${name}`.replace(/^\./, ""),
      required && "required",
      profile && "profile",
      (items || anyOf?.some((option) => option.items)) && "list",
      JSON.stringify(rest),
    ]
      .filter(Boolean)
      .join(" ");
  const lines = listed.split("\n");
  const withEarlier = (entry) => {
    const allowed = entry.key.enum;
    // A key that need no longer be given is no break either.
    const once = line({ ...entry, required: true });
    if (!allowed) return [...new Set([...(lines.includes(once) ? [once] : []), line(entry)])];
    const lineOf = (choices) => line({ ...entry, key: { ...entry.key, enum: choices } });
    const kept = lines.flatMap((text) => {
      const choices = JSON.parse(text.match(/"enum":(\[.*?\])/)?.[1] ?? "null");
      return choices?.every((choice) => allowed.includes(choice)) && lineOf(choices) === text
        ? [choices]
        : [];
    });
    const added = allowed.filter((choice) => !kept.flat().includes(choice));
    return [...kept, ...(added.length > 0 ? [added] : [])].map(lineOf);
  };
  return `${keys.flatMap(withEarlier).join("\n")}\n`;
}

const LEAD = `# Scenarios

<!-- Generated from the schema by test/api.test.ts. -->

A scenario is TOML, or JSON of the same shape, in UTF-8, UTF-16 or Windows-1252. \`gouge examples\` lists some to start from.

- **A quantity** is an SI number, or text with a unit: \`"50 MPa"\`, \`"8 mm"\`, \`"10 um/s"\`, \`"35 mm/yr"\`, \`"5 MPa*s/m"\`.
- **A profile** can stand for any key marked ◆, on a fault: \`{ at = ["15 km", "18 km"], value = [0.010, 0.025] }\`. It is linear
  between its points and constant beyond them, and is taken at cell centres. On a plane its points are depths. It may also be [an expression, a random field, or a table in x and z](profiles.md).
- **A profile file** is \`{ file = "a.csv" }\`, beside the scenario, and is read as [laboratory records are](records.md#profile-and-load-point-files). It needs a
  column named position, depth, distance, x or z, or else one row for each cell, and a column named after the key. \`where\`, \`column\`, \`unit\`, \`positionColumn\`, \`positionUnit\`,
  \`decimal\`, \`sheet\` and \`encoding\` settle what the file leaves open. Columns with no unit are in SI.
- **Swapping the law** changes the \`[friction]\` table and nothing else.
- **A law of your own** is a [law file](extending.md): \`law = "mine.law.toml"\`, beside the scenario. Its parameters are keys of the
  table, with units and profiles as a built-in law's have.

For completion in an editor, save the schema, and start a TOML file with \`#:schema ./scenario.schema.json\` (in JSON, \`"$schema"\`):

\`\`\`sh
gouge schema > scenario.schema.json
\`\`\`
`;

export function scenarioReference(keys) {
  const groupOf = ({ table, law }) =>
    table === "friction"
      ? `[friction], ${law === LAW_FILE ? "a law file" : law}`
      : table
        ? `[${table}]`
        : "Top level";
  const shown = keys.filter(({ table, name }) => table !== "segments.friction" && name !== "$schema");
  const sections = [...new Set(shown.map(groupOf))].map((group) => {
    const entries = shown.filter((entry) => groupOf(entry) === group);
    const { table, tableDescription, law } = entries[0];
    const modelsOf = (some) => [...new Set(some.map(({ model }) => model))].join(", ");
    // A key that means something else on a plane has a row of its own.
    const rowOf = ({ name, model, key }) =>
      model === "fault-2d" &&
      name !== "model" &&
      !entries.some(
        (other) => other.model !== model && other.name === name && other.key.description === key.description,
      )
        ? `${name} on a plane`
        : name;
    const rows = [...new Set(entries.map(rowOf))].map((row) => {
      const own = entries.filter((entry) => rowOf(entry) === row);
      const { name, key, required } = own[0];
      const names = [
        ...new Set(own.flatMap((entry) => entry.key.enum ?? entry.key.const ?? key.items?.enum ?? [])),
      ];
      const value =
        names.length > 0
          ? names.map((option) => `\`${option}\``).join(", ")
          : (QUANTITIES[key["x-quantity"]]?.words.replace(/^an? /, "") ??
            key["x-unit"] ??
            (key.maxItems ? key.items : key).type ??
            "");
      const list =
        key.maxItems === 2
          ? "pair: "
          : key.type === "array"
            ? "list: "
            : key.anyOf?.some((option) => option.items)
              ? "one, or a list: "
              : "";
      const only = modelsOf(own) === modelsOf(entries) ? "" : ` Only for ${modelsOf(own)}.`;
      const unit = builtInLaws[law]?.description.parameters.find(
        (parameter) => parameter.name === name,
      )?.unit;
      const inUnit = key["x-quantity"] && unit && unit !== "1" ? `, ${unit}` : "";
      return `| \`${name}\`${own.some(({ profile }) => profile) ? " ◆" : ""} | ${list}${value}${inUnit} | ${required ? "required" : (key.default ?? "")} | ${key.description}${only} |`;
    });
    const states = builtInLaws[law]?.description.states.map(
      ({ name, unit, help }) => `\`${name}\`${unit === "1" ? "" : ` (${unit})`}${help ? `: ${help}` : ""}.`,
    );
    const about = table
      ? `${tableDescription} ${states?.length ? `State ${states.join(" State ")} ` : ""}`
      : "";
    return `## ${group}\n\n${about}${law ? "" : `For ${modelsOf(entries)}.`}\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n${rows.join("\n")}\n`;
  });
  return formatted(`${LEAD}\n${sections.join("\n")}`);
}
