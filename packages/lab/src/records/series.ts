// Tables that hold several specimens, runs or models, one after another or row by row.
import { InputError } from "@gouge/core";
import { looksNumeric } from "./cells.js";
import type { Heading } from "./header.js";
import { listed } from "./header.js";

const MOST_LABELS = 2000;
const SPECIMEN =
  /^(specimen|spec|sample|samp|test|experiment|exp|run|borehole|loca|core|model|case)(id|no|nr|number|name|ref)?$|^id$/;
/** These name the parts of one test. */
const STAGE = /stage|step|phase|cycle|loop|branch|increment|incn/;

/** The rows with one label, by the values of the quantity that a series runs along. */
interface Group {
  first: number;
  last: number;
  most: number;
}

/** Follows a column that is not read, for as long as it could be labelling groups of rows. */
export class Labels {
  readonly namesSpecimens: boolean;
  private readonly seen = new Set<string>();
  private runs: { label: string; from: number }[] = [];
  private measured = false;

  constructor(
    readonly heading: Heading,
    readonly column: number,
  ) {
    this.namesSpecimens = SPECIMEN.test(heading.words.join(""));
  }

  /** An empty cell continues the label above, as under a merged cell. */
  add(cell: string | undefined, row: number): void {
    if (this.measured) return;
    const label = cell?.trim();
    if (!label || label === this.runs[this.runs.length - 1]?.label) return;
    // A number that comes back is a reading, such as a temperature.
    this.measured = this.seen.has(label)
      ? !this.namesSpecimens && looksNumeric(label)
      : this.seen.size === MOST_LABELS;
    this.seen.add(label);
    if (this.measured) this.runs = [];
    else this.runs.push({ label, from: row });
  }

  get inBlocks(): boolean {
    return this.runs.length === this.seen.size;
  }

  groups(axis: Float64Array): Group[] {
    const groups = new Map<string, Group>();
    for (const [k, { label, from }] of this.runs.entries()) {
      const group = groups.get(label) ?? { first: axis[from], last: axis[from], most: axis[from] };
      for (let i = from; i < (this.runs[k + 1]?.from ?? axis.length); i++) {
        group.last = axis[i];
        group.most = Math.max(group.most, axis[i]);
      }
      groups.set(label, group);
    }
    return 2 * groups.size <= axis.length ? [...groups.values()] : [];
  }

  get advice(): string {
    const labels = [...this.seen];
    const choice = `${this.heading.title}=${labels[0]}`;
    const quoted = /^[\w.=-]+$/.test(choice) ? choice : `'${choice.replaceAll("'", "'\\''")}'`;
    return `the column "${this.heading.title}" has the values ${listed(labels, ", ")}. Choose one, as in --where ${quoted}`;
  }
}

/** Refuses groups of rows that cover the same times, or positions. Returns warnings. */
export function oneSeries(labels: Labels[], axis: Float64Array): string[] {
  let repeated: boolean | undefined;
  return refuseSeveral(labels, axis, (groups, { inBlocks, namesSpecimens }) => {
    const ranges = groups
      .map(({ first, last }) => [Math.min(first, last), Math.max(first, last)])
      .sort((a, b) => a[0] - b[0]);
    if (!ranges.some(([from], k) => k > 0 && from < ranges[k - 1][1])) return false;
    if (inBlocks || namesSpecimens) return true;
    // Labels that alternate, such as a status, are series only if each goes over the same values.
    repeated ??= axis.toSorted().filter((value, i, all) => value === all[i - 1]).length > axis.length / 4;
    return repeated && ranges.every(([from]) => from === ranges[0][0]);
  });
}

/** Refuses groups of rows that each load a sample from the start. Loops of unloading are one test. Returns warnings. */
export function oneLoading(labels: Labels[], stress: Float64Array, lines: Float64Array): string[] {
  const warnings = refuseSeveral(labels, stress, (groups, { namesSpecimens, heading }) => {
    if (STAGE.test(heading.words.join(""))) return false;
    const rising = groups.filter(({ first, most }) => most > 2 * first);
    const unloads = groups.some(({ first, last, most }) => last < first && most === first);
    return (
      rising.some(({ first }, k) => k > 0 && 2 * first < rising[k - 1].most) && (namesSpecimens || !unloads)
    );
  });
  const least = stress.find((value) => value > 0) ?? 0;
  const again = stress.findIndex(
    (value, i) =>
      value <= 4 * least &&
      stress[i - 1] > 8 * Math.max(least, value) &&
      stress[i - 1] >= stress[i - 2] &&
      stress[i + 2] > value,
  );
  if (again > 0)
    warnings.push(
      `The loading starts again at line ${lines[again]}, which was taken as reloading of the same specimen. If it is another, split the file there.`,
    );
  return warnings;
}

function refuseSeveral(
  labels: Labels[],
  axis: Float64Array,
  overlap: (groups: Group[], labels: Labels) => boolean,
): string[] {
  const warnings: string[] = [];
  for (const column of labels.toSorted((a, b) => Number(b.namesSpecimens) - Number(a.namesSpecimens))) {
    const groups = column.groups(axis);
    if (groups.length < 2) continue;
    if (overlap(groups, column)) throw new InputError(`The table holds several series: ${column.advice}`);
    if (column.namesSpecimens) warnings.push(`All rows were read as one series, though ${column.advice}`);
  }
  return warnings;
}
