import { looksNumeric } from "./cells.js";

const MOST_BREAKS = 100;
const LONGEST_BROKEN_ROW = 20_000;

/** The lines of a table. One that is joined to another, or is no part of the table, is blank, so that numbering holds. */
export function* linesOf(whole: string): Generator<string> {
  const text = consolidationGroup(whole);
  const endOf = (start: number): number => {
    const found = text.indexOf("\n", start);
    return found < 0 ? text.length : found;
  };
  for (let start = 0; start < text.length; ) {
    const line = text.slice(start, endOf(start));
    let [row, breaks] = [line, 0];
    while (hasOpenQuote(row) && row.length < LONGEST_BROKEN_ROW && breaks++ < MOST_BREAKS)
      row = text.slice(start, endOf(start + row.length + 1));
    if (row !== line && isBrokenRow(row)) {
      yield row.replaceAll("\n", " ");
      yield* Array<string>(row.split("\n").length - 1).fill("");
      start += row.length + 1;
    } else {
      yield line;
      start += line.length + 1;
    }
  }
}

function hasOpenQuote(text: string): boolean {
  let open = false;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) open = !open;
  return open;
}

/** True if every line break lies in a properly quoted cell. Stray quotes and ditto marks enclose rows of numbers instead. */
function isBrokenRow(row: string): boolean {
  const isData = (line: string): boolean =>
    [/[\t;,|]/, /\s+/].some((gap) => {
      const cells = line.split(gap).filter(Boolean);
      return cells.filter(looksNumeric).length >= (gap.test(",") ? 2 : Math.max(2, cells.length / 2));
    });
  return !row
    .replace(/(?<=^|[\t;,| ])"((?:[^"]|"")*)"(?=[\t;,| ]|$)/g, (cell, inside: string) =>
      inside.split("\n").slice(1).some(isData) ? cell : "",
    )
    .includes("\n");
}

/** An AGS4 file holds many tables. The oedometer's is the one headed CONS_INCF. Any other text is left whole. */
function consolidationGroup(text: string): string {
  const start = text.search(/^"?HEADING"?,.*\bCONS_INCF\b/m);
  if (start < 0) return text;
  const [group] = text.slice(start).split(/^"?GROUP"?,/m, 1);
  return text.slice(0, start).replace(/.+/g, "") + group.replace(/^"?TYPE"?,.*/m, "");
}
