import { InputError } from "@gouge/core";

/** Fortran also writes an exponent with D or Q, or with its sign alone. */
const REAL = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([-+]?\d+)|([-+]\d+))?$/i;
const NOT_FINITE = /^([-+]?)(?:(inf|infinity)|nan)$/i;
/** No record is this long, so a line is read no further. */
const MOST_VALUES = 64;

function numberOf(word: string): number | undefined {
  const real = REAL.exec(word);
  if (real) return Number(`${real[1]}e${real[2] ?? real[3] ?? 0}`);
  const special = NOT_FINITE.exec(word);
  return special ? Number(special[2] ? `${special[1]}Infinity` : "NaN") : undefined;
}

/** The numbers that lead a line, and the word at which they end: a label, a slash, or an empty value. */
function scan(line: string): { values: number[]; stop?: string } {
  const values: number[] = [];
  for (const word of line
    .replace(/,\s*$/, "")
    .replace("/", " /")
    .trim()
    .split(/\s*,\s*|\s+/, MOST_VALUES)) {
    const repeated = word.includes("*") ? /^([1-9]\d*)\*(.*)/.exec(word) : null;
    const value = numberOf(repeated?.[2] ?? word);
    if (value === undefined) return { values, stop: word };
    for (let count = Math.min(MOST_VALUES, Number(repeated?.[1] ?? 1)); count > 0; count--)
      values.push(value);
  }
  return { values };
}

/** Reads as Fortran's `read(unit, *)` does: a record starts on a new line, may go on over several, and the rest of its last is ignored. */
export class ListReader {
  private readonly lines: { number: number; text: string }[];
  private next = 0;
  /** Records after which their line has more numbers, not all 0. Another version of the program may read those. */
  readonly overlong: { line: number; after: string; spare: number[] }[] = [];

  constructor(text: string) {
    this.lines = text
      .replace(/^\ufeff/, "")
      .split(/\r\n?|\n/)
      .map((line, i) => ({ number: i + 1, text: line }))
      .filter((line) => /\S/.test(line.text));
  }

  /** How many numbers lead the next line, or one further ahead. */
  countAhead(ahead = 0): number {
    return scan(this.lines[this.next + ahead]?.text ?? "").values.length;
  }

  /** The line on which the next record starts. */
  get line(): number {
    return this.lines[this.next]?.number ?? 0;
  }

  /** One value for each name. `record` is what a message calls them together. */
  values(names: readonly string[], record = names.join(", ")): number[] {
    const start = this.line;
    const values: number[] = [];
    while (values.length < names.length) {
      const line = this.lines[this.next++];
      if (!line) throw new InputError(`The file ends before ${record} is complete.`);
      const { values: found, stop } = scan(line.text);
      values.push(...found);
      if (values.length < names.length && stop !== undefined) {
        const has = stop ? `"${stop.slice(0, 30)}"` : "an empty value";
        throw new InputError(
          `Line ${line.number} has ${has} where ${names[values.length]} should be a number.`,
        );
      }
      // Fortran would go on in both cases, with values in the wrong places.
      if (values.length > names.length && line.number !== start)
        throw new InputError(
          `Line ${start} has too few numbers. It needs ${names.length}: ${names.join(", ")}.`,
        );
      if (values.length > names.length && /\d,\d/.test(line.text))
        throw new InputError(
          `Line ${start} has too many numbers for ${record}. A comma separates values: write decimal points.`,
        );
    }
    const spare = values.slice(names.length);
    if (spare.some((value) => value !== 0))
      this.overlong.push({ line: start, after: names[names.length - 1], spare });
    return values.slice(0, names.length);
  }

  read<const Name extends string>(...names: Name[]): Record<Name, number> {
    const values = this.values(names);
    return Object.fromEntries(names.map((name, k) => [name, values[k]])) as Record<Name, number>;
  }
}
