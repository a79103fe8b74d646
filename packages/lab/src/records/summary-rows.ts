// Rows such as "Total" and "Mean", which spreadsheets put among the data.

const TOTAL = "((grand|sub)[ -]?)?totals?|totale|sums?|summe|somme|suma|gesamt(ergebnis)?|合計|合计|总计";
const STATISTIC =
  "means?|averages?|avg|median|std|st\\.? ?dev(iation)?|standard deviation|s\\.?d|variance|count|mittelwert|moyenne|media|promedio|平均";
const LABEL = new RegExp(
  `^(?:(?<total>(?:.{1,30} )?(?:${TOTAL}))|(?<statistic>${STATISTIC})|min(?:imum)?|max(?:imum)?)[.:=]?$`,
  "i",
);

export type Summary = "total" | "statistic" | "extreme";

/** What a cell calls its row, if that is the name of a summary. */
export function summaryNamed(cell = ""): Summary | undefined {
  // Most cells are numbers, and end in a digit.
  const last = cell.charCodeAt(cell.length - 1);
  const groups = !(last >= 48 && last <= 57) && LABEL.exec(cell.trim())?.groups;
  return groups ? (groups.total ? "total" : groups.statistic ? "statistic" : "extreme") : undefined;
}

/** The rows to leave out, from those that are `labelled` and the values of all. */
export function summaryRows(columns: Float64Array[], labelled: Map<number, Summary>): number[] {
  const count = columns[0].length;
  // A label that most rows have is the name of a series, such as a mean profile.
  const labels = 2 * labelled.size < count ? labelled : new Map<number, Summary>();
  const found = new Set([...labels].filter(([, kind]) => kind === "total").map(([row]) => row));
  for (const [edge, inwards] of [
    [0, 1],
    [count - 1, -1],
  ]) {
    const run: number[] = [];
    for (let row = edge; labels.has(row); row += inwards) run.push(row);
    // "max" alone may only be a remark on the last load.
    if (run.length > 1 || labels.get(edge) === "statistic") for (const row of run) found.add(row);
  }
  if (!found.has(count - 1) && sumsUp(columns, labels.has(count - 1))) found.add(count - 1);
  return [...found].sort((a, b) => a - b);
}

/** Whether the last row is, in every column, the sum or mean of the rest, or with a label also an extreme. */
function sumsUp(columns: Float64Array[], labelled: boolean): boolean {
  const above = columns[0].length - 1;
  if (above < 5 || columns.length < 2) return false;
  const rests = columns.map((column) => column.subarray(0, above));
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  const kinds = [
    sum,
    (values: Float64Array): number => sum(values) / above,
    ...(labelled ? [Math.min, Math.max] : []).map(
      (pick) =>
        (values: Float64Array): number =>
          values.reduce((a, b) => pick(a, b)),
    ),
  ];
  // The rows may have been rounded after the summary was taken.
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-4 * Math.abs(b);
  const varies = rests.some((rest) => rest.some((value) => !near(value, rest[0])));
  return varies && kinds.some((kind) => rests.every((rest, j) => near(columns[j][above], kind(rest))));
}
