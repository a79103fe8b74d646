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
  const own = (text) => text.replace(/\n {2}(--json|-h, --help) .*/g, "").replace(/\n\nOptions:$/, "");
  const sections = texts.map(
    ({ name, text }) => `## gouge ${name}\n\n${own(text).replace(/^(?=.)/gm, "    ")}\n`,
  );
  const lead =
    "Every command also takes `--help` and [`--json`](outputs.md#json). Results go to standard output; progress and warnings go to standard error. See also the [exit codes](outputs.md#failures-and-limits).";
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
- **A [profile](faults.md#profiles)** can stand for any key marked ◆, on a fault: \`{ at = ["15 km", "18 km"], value = [0.010, 0.025] }\`.
- **The law** is \`law\` in \`[friction]\`: [a built-in name](laws.md), or a [law file](extending.md), whose parameters are then keys of that table.
  Swapping it changes no other table.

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
  const shown = keys.filter(
    ({ table, name, law }) =>
      table !== "segments.friction" && name !== "$schema" && (name !== "law" || law === LAW_FILE),
  );
  let agingRows = [];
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
      ? `${builtInLaws[law] ? tableDescription.split(" From ")[0] : tableDescription} ${states?.length ? `State ${states.join(" State ")} ` : ""}`
      : "";
    // A law that has all the keys of the aging law only names them.
    const shared = agingRows.every((row) => rows.includes(row)) ? agingRows : [];
    if (law === "aging") agingRows = rows;
    const inherited = shared.length
      ? `As in \`aging\`: ${shared.map((row) => row.match(/`.*?`/)[0]).join(", ")}.`
      : "";
    const rest = rows.filter((row) => !shared.includes(row));
    const list = rest.length
      ? `\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n${rest.join("\n")}\n`
      : "";
    return `## ${group}\n\n${about}${law ? inherited : `For ${modelsOf(entries)}.`}\n${list}`;
  });
  return formatted(`${LEAD}\n${sections.join("\n")}`);
}
