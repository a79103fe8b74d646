// HDF5, and so NetCDF-4 and MATLAB's -v7.3. The HDF Group's library sees only a copy of the bytes, and no disk.
import { InputError } from "@gouge/core";
import type { Dataset, Group, Reference } from "h5wasm";
import {
  arrayOf,
  type Contents,
  damaged,
  MAX_DEPTH,
  MAX_ENTRIES,
  type StoredArray,
  tooMany,
} from "./arrays.js";
import { objectAdvice } from "./mat.js";

const SIGNATURE = "\u0089HDF\r\n\u001a\n";
const TYPE = { integer: 0, float: 1, text: 3, compound: 6, reference: 7 };
/** Longer lists name no columns. */
const MOST_NAMES = 2000;
/** Deflate, shuffle, Fletcher's checksum, szip, n-bit and scale-offset. Others are plug-ins. */
const LAST_BUILT_IN_FILTER = 6;
/** Many times what the largest file that is allowed should take, s. */
const PATIENCE = { listing: 10, values: 120 };
let opened = 0;

/** The signature may follow a block of the user's, as it does MATLAB's. */
export function isHdf5(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at = 2 * at || 512)
    if (String.fromCharCode(...bytes.subarray(at, at + 8)) === SIGNATURE) return true;
  return false;
}

/** Some damage sends the library round in a loop. Node can end that, and a browser cannot. */
function guarded<T>(seconds: number, work: () => T): T {
  const vm = globalThis.process?.getBuiltinModule?.("node:vm");
  try {
    return vm ? vm.runInNewContext("work()", { work }, { timeout: 1000 * seconds }) : work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    if ((error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT")
      throw damaged("HDF5", `reading it did not end in ${seconds} s`);
    // The library lists its calls, and the last has the cause.
    const causes = [...String((error as Error).message).matchAll(/\(\): (.+)/g)];
    throw damaged("HDF5", causes.pop()?.[1].slice(0, 120) ?? "its structure cannot be read");
  }
}

export async function hdf5Contents(bytes: Uint8Array): Promise<Contents> {
  const library = await import("h5wasm");
  const module = await library.ready;
  module.activate_throwing_error_handler();
  const name = `record-${opened++}.h5`;
  module.FS.writeFile(name, bytes);
  let file: InstanceType<typeof library.File> | undefined;
  const close = (): void => {
    try {
      file?.close();
    } catch {
      // A damaged file may not close, and was only read.
    }
    module.FS.unlink(name);
  };
  const contents: Contents = { arrays: [], texts: [], unread: [], close };
  let entries = 0;
  const visit = (group: Group, within: string[]): void => {
    // MATLAB's own bookkeeping starts with #.
    for (const key of group.keys().filter((key) => !/^#\w+#$/.test(key))) {
      if (++entries > MAX_ENTRIES || within.length > MAX_DEPTH) throw tooMany();
      const path = [...within, key];
      // Links give what is found elsewhere, or is in another file.
      if (isLink(group, key)) continue;
      const entry = group.get(key);
      if (entry instanceof library.Group) visit(entry, path);
      else if (entry instanceof library.Dataset) note(entry, path, contents);
    }
  };
  try {
    guarded(PATIENCE.listing, () => {
      file = new library.File(name, "r");
      visit(file, []);
    });
  } catch (error) {
    close();
    throw error;
  }
  return contents;
}

function isLink(group: Group, key: string): boolean {
  const path = `${group.path}/${key}`.replace(/^\/+/, "/");
  return Boolean(group.get_link(path) ?? group.get_external_link(path).filename);
}

function textsOf(dataset: Dataset, pattern: RegExp): string[] | undefined {
  const [, attribute] = Object.entries(dataset.attrs).find(([name]) => pattern.test(name)) ?? [];
  return attribute?.metadata.type === TYPE.text ? [attribute.value].flat().map(String) : undefined;
}

const lettersOf = (dataset: Dataset): string =>
  dataset.metadata.total_size > MOST_NAMES ? "" : String.fromCharCode(...(dataset.value as Uint16Array));

function note(dataset: Dataset, path: string[], { arrays, texts, unread }: Contents): void {
  const { type, shape, total_size: size, compound_type: compound } = dataset.metadata;
  const [matlabClass] = textsOf(dataset, /^MATLAB_class$/) ?? [];
  if (!shape || "MATLAB_empty" in dataset.attrs) return;
  const values = (): unknown[] =>
    guarded(PATIENCE.values, () => {
      const plugIn = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
      if (plugIn)
        throw new InputError(
          `${path.join("/")} is packed with ${plugIn.name || `filter ${plugIn.id}`}, which cannot be read. Save it with gzip, or unpacked.`,
        );
      return dataset.value as unknown[];
    });
  const numbers = (all: unknown[]): Float64Array =>
    new Float64Array(all.length).map((_, i) => Number(all[i]));
  const units = textsOf(dataset, /^units?$/i);
  if ("MATLAB_object_decode" in dataset.attrs) unread.push(objectAdvice(path.join(".")));
  else if (matlabClass === "char") texts.push({ path, texts: [lettersOf(dataset)] });
  else if (type === TYPE.text && size <= MOST_NAMES)
    texts.push({ path, texts: [values()].flat().map(String) });
  else if (matlabClass === "cell" && type === TYPE.reference && size <= MOST_NAMES) {
    const cells = values().map(
      (reference) => dataset.dereference(reference as Reference) as unknown as Dataset,
    );
    const isText = (cell: Dataset): boolean => textsOf(cell, /^MATLAB_class$/)?.[0] === "char";
    if (cells.every(isText))
      texts.push({ path, texts: cells.map((cell) => ("MATLAB_empty" in cell.attrs ? "" : lettersOf(cell))) });
  } else if (type === TYPE.integer || type === TYPE.float) {
    const names = textsOf(dataset, /^(col(umn)?s?|channels?|variables?)?_?(names?|labels?|headers?)?$/i);
    const [fill, factor = 1, offset = 0] = ["_FillValue", "scale_factor", "add_offset"].map((name) =>
      name in dataset.attrs ? Number(dataset.attrs[name].value) : undefined,
    );
    const unpacked = (): Float64Array =>
      numbers(values()).map((value) => (value === fill ? Number.NaN : value * factor + offset));
    // NetCDF stores a dimension that has no values as a dataset too.
    if (!textsOf(dataset, /^NAME$/)?.[0].startsWith("This is a netCDF dimension"))
      arrays.push(
        ...arrayOf(path, shape, unpacked).map((array): StoredArray => ({ ...array, names, units })),
      );
  } else if (type === TYPE.compound && compound && shape.length === 1 && !matlabClass) {
    const fields = [...compound.members.keys()].filter((k) => compound.members[k].type <= TYPE.float);
    arrays.push({
      path,
      rows: shape[0],
      columns: fields.length,
      names: fields.map((k) => compound.members[k].name),
      units: units?.length === compound.members.length ? fields.map((k) => units[k]) : undefined,
      read() {
        const rows = values() as unknown[][];
        return fields.map((k) => numbers(rows.map((row) => row[k])));
      },
    });
  }
}
