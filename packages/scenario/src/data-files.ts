import { InputError } from "@gouge/core";
import { asDecimal, unitText } from "@gouge/core/internal";
import { columnRole, DataTable, MAX_TABLE_BYTES, oneSeries, type Role } from "@gouge/lab/internal";
import { cellPositions, type Grid } from "./cell-profile.js";
import { inContext } from "./context.js";
import { describeMeasured, type Measured, type Points, ProfileFile } from "./fields.js";
import type { Files } from "./files.js";
import { pathText } from "./paths.js";

const MAX_POINTS = 1_000_000;

/** As everywhere in a scenario, a number with no unit is SI. */
function role(name: string, quantity: Measured, spellings: string): Role {
  return columnRole(name, quantity, spellings, () => unitText(describeMeasured(quantity).dimension));
}

/** A copy of a checked scenario with every file replaced by its numbers. */
export async function inlineFiles(
  node: unknown,
  files: Files,
  path: PropertyKey[] = [],
  scenario: unknown = node,
): Promise<unknown> {
  const name = pathText(path);
  if (node instanceof ProfileFile)
    return inContext(name, () =>
      readProfile(
        node,
        files,
        String(path.findLast((part) => typeof part === "string")),
        name,
        (scenario as { fault?: Grid }).fault,
      ),
    );
  if (
    typeof node !== "object" ||
    node === null ||
    name === "sweep" ||
    (Array.isArray(node) && node.every((entry) => typeof entry !== "object"))
  )
    return node;
  if (name === "loadPoint" && "file" in node) {
    const roles = [
      role("time", "time", "time|t"),
      role("displacement", "length", "(loadpoint|lp)?(displ?|displacement)|loadpoint"),
    ];
    const { file, where } = node as { file: string; where?: string };
    return inContext(name, async () => {
      try {
        const bytes = await files.read(file, MAX_TABLE_BYTES);
        return readColumns(await DataTable.open(bytes, { where: conditions(where) }), roles, name, files);
      } catch (error) {
        throw reworded(error, (message) =>
          message.replace(/[A-Z][a-z ]+ with --(?!where).*?(\.(?= [A-Z])|$)/, "Change that in the file."),
        );
      }
    });
  }
  const entries: [string, unknown][] = [];
  for (const [key, value] of Object.entries(node))
    entries.push([
      key,
      await inlineFiles(value, files, [...path, Array.isArray(node) ? Number(key) : key], scenario),
    ]);
  return Array.isArray(node) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

async function readProfile(
  { source, quantity }: ProfileFile,
  files: Files,
  key: string,
  name: string,
  grid: Grid | undefined,
): Promise<Points> {
  const given = (entries: Record<string, string | undefined>): Record<string, string> =>
    JSON.parse(JSON.stringify(entries));
  const columns = given({ position: source.positionColumn, value: source.column });
  try {
    const table = await DataTable.open(await files.read(source.file, MAX_TABLE_BYTES), {
      ...source,
      columns,
      units: given({ position: source.positionUnit, value: source.unit }),
      where: conditions(source.where),
    });
    const place = role("position", "length", "position|depth|distance|[xz]");
    const placed = table.find(place) !== undefined;
    const lone = table.layout.numeric.length === 1 && !placed;
    const values = role(
      "value",
      quantity,
      `${key.toLowerCase().replaceAll("_", "")}|value${lone ? "|.*" : ""}`,
    );
    const read = readColumns(table, placed ? [place, values] : [values], name, files);
    const { value, position = cellPositions(table, values, value.length, grid) } = read;
    if (!placed)
      files.note(
        `${name}: the file has no positions, so its rows are the ${value.length} cells, from position 0.`,
      );
    const order = position.map((_, i) => i).sort((i, j) => position[i] - position[j]);
    return { at: order.map((i) => position[i]), value: order.map((i) => value[i]) };
  } catch (error) {
    // The reader names the flags of `gouge fit`. Here the same choices are keys of the profile.
    const asKey = (_: string, option: string, which: string): string =>
      `${which === "position" ? `position${option[0].toUpperCase()}${option.slice(1)}` : option} = `;
    throw reworded(error, (message) =>
      message.replace(/--(column|unit) (\w+)=/g, asKey).replace(/--(decimal|sheet)/g, "$1 ="),
    );
  }
}

function reworded(error: unknown, reword: (message: string) => string): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(withWhereKey(reword(error.message)));
}

function withWhereKey(message: string): string {
  return message.replace(/--where '?(.*=.*?)'?$/, 'where = "$1"').replace("--where", "where");
}

/** From "model=A, run=2". */
function conditions(where: string | undefined): Record<string, string[]> {
  const found = new Map<string, string[]>();
  for (const condition of where?.split(/,(?=[^,]*=)/) ?? []) {
    const [, column, value] = condition.match(/^\s*([^=]*[^=\s])\s*=(.+)$/) ?? [];
    if (!column) throw new InputError(`where must be "COLUMN=VALUE", but is "${where}".`);
    found.set(column, [...(found.get(column) ?? []), value]);
  }
  return Object.fromEntries(found);
}

function readColumns(table: DataTable, roles: Role[], name: string, files: Files): Record<string, number[]> {
  const { values, used, warnings, lines, labels, firstGap = Number.POSITIVE_INFINITY } = table.read(roles);
  if (roles.length > 1) warnings.push(...oneSeries(labels, values[roles[0].name]).map(withWhereKey));
  else if (firstGap < lines[lines.length - 1])
    throw new InputError(
      `The file has no positions, so each row is a cell, but line ${firstGap} has no number.`,
    );
  if (lines.length > MAX_POINTS)
    throw new InputError(`The file has ${lines.length} rows, more than the limit of ${MAX_POINTS}.`);
  files.note(
    `${name}: read ${lines.length} rows of ${used.map(({ column, unit, assumed }) => `"${column}" (${unit === "1" ? "no unit" : unit}${assumed ? ", assumed" : ""})`).join(" and ")}.`,
  );
  for (const warning of warnings) files.warn(`${name}: ${warning}`);
  return Object.fromEntries(
    Object.entries(values).map(([key, column]) => [key, Array.from(column, asDecimal)]),
  );
}
