// Writes estimates into the tables of the page, and reads them back.
import { LAWS } from "./laws.js";

export const PAGE = "docs/what-changes.md";

/** The error is rounded up, to two digits or to the value's third, whichever is coarser. */
function withError({ value, error }) {
  const powerOf = (number) => Math.floor(Math.log10(Math.abs(number)));
  const power = Math.max(powerOf(error) - 1, value === 0 ? -2 : Math.max(powerOf(value) - 2, -3));
  const written = (units) => (units * 10 ** power).toFixed(Math.max(0, -power)).replace("-", "−");
  return `${written(Math.round(value / 10 ** power))} ± ${written(Math.max(1, Math.ceil(error / 10 ** power)))}`;
}

/** The gouge's figure over another law's, or "none" if they differ by no more than their errors. */
export function difference(gouge, other, pairedError) {
  if (!gouge || !other) return "";
  if (Math.abs(gouge.value - other.value) <= (pairedError ?? gouge.error + other.error)) return "none";
  const ratio = gouge.value / other.value;
  if (!(ratio > 0 && Number.isFinite(ratio))) return gouge.value > other.value ? "more" : "less";
  return `× ${ratio >= 10 ? Math.round(ratio) : ratio.toFixed(ratio >= 2 ? 1 : 2)}`;
}

const line = (cells) => `| ${cells.join(" | ")} |`;
const differences = (row) =>
  ["aging", "slip"].map((law) => difference(row.gouge, row[law], row.paired?.[law]));
const HEAD = ["", "Gouge", "Aging", "Slip", "Against aging", "Against slip"];
const cellsOf = (row) => [
  row.label,
  ...LAWS.map((law) => (row[law] ? withError(row[law]) : "")),
  ...differences(row),
];

/** The first table under a heading. */
function tableUnder(page, heading) {
  const [, table] =
    page.match(new RegExp(`^## ${heading}\\n(?:(?!## |\\|).*\\n)*((?:\\|.*\\n)+)`, "m")) ?? [];
  if (!table) throw new Error(`${PAGE} has no table under "${heading}".`);
  return table;
}

const linkTo = (heading) => `[${heading}](#${heading.toLowerCase().replaceAll(" ", "-")})`;

/** The page with a section's table, and its lines of the summary, written anew. */
export function rewritten(page, heading, rows) {
  const table = [HEAD, HEAD.map(() => "---"), ...rows.map(cellsOf)].map(line).join("\n");
  const summary = rows
    .filter((row) => row.summary)
    .map((row) => line([linkTo(heading), row.summary, ...differences(row)]));
  const lines = page.replace(/^## .*\n[\s\S]*/m, "").split("\n");
  const old = lines.filter((text) => text.startsWith(`| ${linkTo(heading)}`)).join("\n");
  if (!old) throw new Error(`${PAGE} has no line for "${heading}" in its summary.`);
  const start = page.indexOf(`\n## ${heading}\n`);
  const section = page.slice(start).replace(tableUnder(page, heading), () => `${table}\n`);
  return page.slice(0, start).replace(old, () => summary.join("\n")) + section;
}

/** The rows of a section's table as the page states them, each with its `differences` in words. */
export function statedRows(page, heading) {
  return tableUnder(page, heading)
    .trim()
    .split("\n")
    .slice(2)
    .map((text) => {
      const [label, ...cells] = text
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim());
      const stated = LAWS.flatMap((law, k) => {
        const [value, error] = cells[k].replace("−", "-").split(" ± ").map(Number);
        return cells[k] ? [[law, { value, error }]] : [];
      });
      return { label, ...Object.fromEntries(stated), differences: cells.slice(LAWS.length) };
    });
}

/** A row of a table, with an estimate for each law. A `summary` also lists it at the top of the page. */
export function row(label, estimateOf, summary) {
  return { label, summary, ...Object.fromEntries(LAWS.map((law) => [law, estimateOf(law)])) };
}
