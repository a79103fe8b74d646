import { InputError } from "@gouge/core";
import { parseUnit } from "@gouge/core/internal";

export type DecimalMark = "." | ",";

const PLAIN = /^[-+]?\d+(\.\d+)?(e[-+]?\d+)?$/i;
/** A sign, digits with any grouping, an exponent, and perhaps a unit. */
const SPELLED = /^([-+]?)(\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|[\d.,]*\d\.?)(?:[eEdD]([-+]?\d+))?\s*(\D.*)?$/;

function parts(cell: string): string[] | undefined {
  const match = cell
    .replace(/[’‘ʼ´`]/g, "'")
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .trim()
    .match(SPELLED);
  if (!match || (match[4] && !parseUnit(match[4], true))) return undefined;
  return match.slice(1);
}

export function looksNumeric(cell: string): boolean {
  return (
    parts(cell) !== undefined &&
    !(Number.isNaN(readCell(cell, ".").value) && Number.isNaN(readCell(cell, ",").value))
  );
}

/** Empty, or what programs write in place of a number. */
export function isMissing(cell = ""): boolean {
  return /^(|[-–—.?*]+|n[/.]?[ad]\.?|-?(nan|inf)|null|none|missing|#[A-Z/0]+[!?]?)$/i.test(cell.trim());
}

/** The number in a cell, or NaN, and the unit written after it. */
export function readCell(cell: string, mark: DecimalMark): { value: number; unit?: string } {
  if (mark === "." && PLAIN.test(cell)) return { value: Number(cell) };
  const [sign, digits, exponent = "0", unit] = parts(cell) ?? [];
  if (digits === undefined) return { value: Number.NaN };
  const [whole, fraction = "", extra] = digits.split(mark);
  const sound =
    extra === undefined && /^(\d*|[1-9]\d{0,2}([., ']\d{3})+)$/.test(whole) && /^\d*$/.test(fraction);
  return {
    value: sound ? Number(`${sign}${whole.replace(/\D/g, "") || "0"}.${fraction}e${exponent}`) : Number.NaN,
    unit,
  };
}

/** The mark that reads most of these cells. Where either would, as in 1,234, it asks. */
export function decimalMark(cells: string[], delimiter: string): DecimalMark {
  const unreadable = (mark: DecimalMark): number =>
    cells.filter((cell) => looksNumeric(cell) && Number.isNaN(readCell(cell, mark).value)).length;
  const [point, comma] = [unreadable("."), unreadable(",")];
  if (point !== comma) return point < comma ? "." : ",";
  const doubtful = cells.find((cell) => cell.includes(",") && looksNumeric(cell));
  if (doubtful === undefined) return ".";
  if (delimiter === ";") return ",";
  throw new InputError(
    `The value ${doubtful.trim()} could have a decimal comma or a thousands separator. Settle it with --decimal , or --decimal .`,
  );
}
