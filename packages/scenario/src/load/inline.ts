import { DataTable, MAX_TABLE_BYTES } from "@gouge/lab/internal";
import { OWN_PARTS } from "../couplings/couplings.js";
import { cellPositions, type Grid } from "../data/cell-profile.js";
import { conditions, readColumns, reworded, role } from "../data/columns.js";
import type { Files } from "../data/files.js";
import { readLoadPoint, type Source } from "../data/histories.js";
import { pathText } from "../keys/paths.js";
import { type Points, ProfileFile } from "../keys/profile.js";
import { inContext } from "../keys/refusals.js";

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
  if (name === "loadPoint" && "file" in node)
    return inContext(name, () => readLoadPoint(node as Source, files, name));
  const readFile = path.length <= 2 && OWN_PARTS[String(path[0])]?.readFile;
  if (readFile && ("file" in node || "where" in node)) {
    const entry = await inContext(name, () => readFile(node as Source, files, name));
    return inlineFiles(entry, files, path, scenario);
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
