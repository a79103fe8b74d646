import { InputError } from "@gouge/core";
import { type DecimalMark, readCell } from "./cells.js";
import { listed } from "./header.js";

/** For a column, by name or by number from 1, the value that a row must have there, or a list of such values. */
export type Where = Readonly<Record<string, string | number | readonly (string | number)[]>>;

/**
 * Which of a column's cells hold one of the wanted values. The exact spelling comes first, since 1.1 and 1.10 can be
 * two specimens. Failing that, case is ignored, and numbers are compared as numbers.
 */
export function matching(
  title: string,
  column: string[],
  wanted: Where[string],
  mark: DecimalMark,
): boolean[] {
  const filled = column.filter(Boolean);
  const labels = [...new Set(filled)];
  const chosen = new Set(
    [wanted].flat().flatMap((value) => {
      const text = String(value).trim();
      const number = readCell(text, text.includes(",") ? mark : ".").value;
      const plain = (label: string): string => label.normalize("NFKC").toLowerCase();
      const found = labels.includes(text)
        ? [text]
        : labels.filter(
            (label) =>
              plain(label) === plain(text) || (/\d$/.test(text) && readCell(label, mark).value === number),
          );
      if (found.length === 0)
        throw new InputError(
          `No row has ${text} in the column "${title}". Its values are: ${listed(labels, ", ")}.`,
        );
      return found;
    }),
  );
  // Labels that are each written once, as in merged cells, stand for the rows below too.
  const merged = labels.length === filled.length;
  let above = "";
  return column.map((cell) => {
    if (cell || !merged) above = cell;
    return chosen.has(above);
  });
}
