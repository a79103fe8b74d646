import { resolve } from "node:path";
import { InputError } from "@gouge/core";
import { asDecimal, unitText } from "@gouge/core/internal";
import { columnRole, DataTable, MAX_TABLE_BYTES, type Role } from "@gouge/lab/internal";
import { inContext } from "../errors.js";
import { readInput } from "../store/files.js";
import { note, warn } from "../terminal/messages.js";
import { describeMeasured, type Measured, type Points, ProfileFile } from "./fields.js";
import { pathText } from "./paths.js";

const MAX_POINTS = 1_000_000;

/** As everywhere in a scenario, a number with no unit is SI. */
function role(name: string, quantity: Measured, spellings: string): Role {
  return columnRole(name, quantity, spellings, () => unitText(describeMeasured(quantity).dimension));
}

/** A copy of a checked scenario with every file replaced by its numbers. */
export async function inlineFiles(node: unknown, folder: string, path: PropertyKey[] = []): Promise<unknown> {
  const name = pathText(path);
  if (node instanceof ProfileFile)
    return inContext(name, () =>
      readProfile(node, folder, String(path.findLast((part) => typeof part === "string")), name),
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
    return inContext(name, async () =>
      readColumns(
        await DataTable.open(readInput(resolve(folder, String(node.file)), MAX_TABLE_BYTES)),
        roles,
        name,
      ),
    );
  }
  const entries: [string, unknown][] = [];
  for (const [key, value] of Object.entries(node))
    entries.push([key, await inlineFiles(value, folder, [...path, Array.isArray(node) ? Number(key) : key])]);
  return Array.isArray(node) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

async function readProfile(
  { source, quantity }: ProfileFile,
  folder: string,
  key: string,
  name: string,
): Promise<Points> {
  const given = (entries: Record<string, string | undefined>): Record<string, string> =>
    JSON.parse(JSON.stringify(entries));
  const columns = given({ position: source.positionColumn, value: source.column });
  try {
    const table = await DataTable.open(readInput(resolve(folder, source.file), MAX_TABLE_BYTES), {
      ...source,
      columns,
      units: given({ position: source.positionUnit, value: source.unit }),
    });
    const roles = [
      role("position", "length", "position|depth|distance|[xz]"),
      role("value", quantity, `${key.toLowerCase().replaceAll("_", "")}|value`),
    ];
    const { position, value } = readColumns(table, roles, name);
    const order = position.map((_, i) => i).sort((i, j) => position[i] - position[j]);
    return { at: order.map((i) => position[i]), value: order.map((i) => value[i]) };
  } catch (error) {
    // The reader names the flags of `gouge fit`. Here the same choices are keys of the profile.
    const asKey = (_: string, option: string, which: string): string =>
      `${which === "position" ? `position${option[0].toUpperCase()}${option.slice(1)}` : option} = `;
    throw error instanceof InputError
      ? new InputError(
          error.message.replace(/--(column|unit) (\w+)=/g, asKey).replace(/--(decimal|sheet)/g, "$1 ="),
        )
      : error;
  }
}

function readColumns(table: DataTable, roles: Role[], name: string): Record<string, number[]> {
  const { values, used, warnings, lines } = table.read(roles);
  if (lines.length > MAX_POINTS)
    throw new InputError(`The file has ${lines.length} rows, more than the limit of ${MAX_POINTS}.`);
  note(
    `${name}: read ${lines.length} rows of ${used.map(({ column, unit, assumed }) => `"${column}" (${unit === "1" ? "no unit" : unit}${assumed ? ", assumed" : ""})`).join(" and ")}.`,
  );
  for (const warning of warnings) warn(`${name}: ${warning}`);
  return Object.fromEntries(
    Object.entries(values).map(([key, column]) => [key, Array.from(column, asDecimal)]),
  );
}
