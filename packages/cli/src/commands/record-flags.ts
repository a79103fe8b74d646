// The flags that read a record and choose a part of it, for every command that takes one.

import type { RecordOptions } from "@gouge/lab";
import { scalar, whole } from "@gouge/scenario/values";
import { type Command, InvalidArgumentError, Option } from "commander";
import { pairLists, pairs, parsed, positive } from "../flags.js";

export type RecordFlags = Omit<RecordOptions, "columns" | "units" | "part"> &
  NonNullable<RecordOptions["part"]> & { column?: Record<string, string>; unit?: Record<string, string> };

export const RECORD = "a text, xlsx, MATLAB, HDF5 or xlook file, or synthetic-steps";

/** FROM:TO, of which either may be left out. */
export function range(
  read: (text: string) => number,
  example: string,
  single = false,
): (text: string) => [number, number] {
  return (text) => {
    const ends = text.split(":").map((end) => end.trim());
    if (single && ends.length === 1) ends.push(ends[0]);
    if (ends.length !== 2 || !ends.some(Boolean))
      throw new InvalidArgumentError(`It must be FROM:TO, as in ${example}. Either end may be left out.`);
    const [from, to] = ends.map((end, k) => (end ? read(end) : (2 * k - 1) * Number.POSITIVE_INFINITY));
    if (from > to) throw new InvalidArgumentError("Its start must come before its end.");
    return [from, to];
  };
}

export const timeRange = range(parsed(scalar("time")), "1200:2500");
export const stepRange = range(parsed(whole(1, 1e6)), "12:22", true);

export function withRecordFlags<Kind extends Command>(command: Kind): Kind {
  return command
    .option("--time <from:to>", "keep only this range of the record's clock, as in 1200:2500", timeRange)
    .option(
      "--steps <first:last>",
      "keep only these velocity steps, as `gouge measure` numbers them",
      stepRange,
    )
    .option(
      "--smooth <rows>",
      "take running means of friction and thickness over this odd number of rows",
      parsed(whole(1, 1e6)),
    )
    .option(
      "--column <role=name>",
      "choose a column, by name or number, as in displacement=3 (repeatable)",
      pairs,
    )
    .option("--unit <role=unit>", "give a column's unit, as in displacement=mm (repeatable)", pairs)
    .option("--where <column=value>", "keep only such rows, as in specimen=A2 (repeatable)", pairLists)
    .option("--normal-stress <stress>", "for a record without that column", positive("stress"))
    .option(
      "--machine-stiffness <stiffness>",
      "if the displacement is slip on the sample, or rigid if it is the load point's (default: as the record shows)",
      (text) => (text === "rigid" ? Number.POSITIVE_INFINITY : positive("stiffness")(text)),
    )
    .addOption(
      new Option("--decimal <mark>", "the decimal mark, where the file leaves it open").choices([".", ","]),
    )
    .option("--encoding <name>", "where it is not UTF-8, UTF-16 or Windows-1252")
    .option("--sheet <name>", "the sheet, group, struct or matrix, of a file with several tables");
}
