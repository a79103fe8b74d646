// A benchmark's profiles. They are made afresh from the stored fields, so a checkpoint need not know of them.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Fields } from "@gouge/fault-1d";
import type { Outputs } from "@gouge/scenario/internal";
import { storedFields } from "../store/fields-store.js";
import { writeAtomic } from "../store/files.js";
import { OWNED, ownedFiles } from "../store/folder.js";
import { warn } from "../terminal/messages.js";

/** Warns at once of those that cannot be written, and returns what writes the others from `store`. */
export function planProfiles(folder: string, store: string, outputs: Outputs, shape?: Fields): () => void {
  const wanted = outputs.benchmarkProfiles?.() ?? [];
  const lacks = (quantity: string): boolean => !shape?.values[quantity];
  const lacking = wanted.filter(({ needs }) => needs.some(lacks));
  if (lacking.length > 0) {
    const quantities = [...new Set(lacking.flatMap(({ needs }) => needs.filter(lacks)))];
    warn(
      `The SEAS profiles are made from the fields, so the run goes without ${lacking.map(({ name }) => name).join(", ")}. ` +
        (shape
          ? `Add ${quantities.join(", ")} to output.fields.quantities.`
          : "Set output.fields.write = true."),
    );
  }
  return () => {
    for (const { name, header, rowsOf } of wanted.filter((profile) => !lacking.includes(profile))) {
      const path = join(folder, name);
      if (existsSync(path) && !ownedFiles(folder, OWNED.run).includes(name))
        warn(`${path} was not written by Gouge, so it stays as it is, and that profile is left out.`);
      else
        writeAtomic(path, function* () {
          yield header;
          for (const fields of storedFields(store)) yield rowsOf(fields);
        });
    }
  };
}
