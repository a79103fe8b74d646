// Changes a TOML text as little as it can, so that its comments, order and spelling survive.
import { firstDifference, isFormula, isGridded, isTable, type Path } from "@gouge/scenario/internal";
import { parse, stringify } from "smol-toml";
import { type AST, parseTOML } from "toml-eslint-parser";

type Table = Record<string, unknown>;

interface Edit {
  from: number;
  to: number;
  text: string;
}

const plain = <T>(value: T): T => JSON.parse(JSON.stringify(value ?? null));
const same = (a: unknown, b: unknown): boolean => firstDifference(plain(a), plain(b)) === undefined;
const at = (root: unknown, path: Path): unknown =>
  path.reduce((node, part) => (node as Table | undefined)?.[part], root);
const keyText = (key: string | number): string =>
  /^[\w-]+$/.test(String(key)) ? String(key) : JSON.stringify(key);
const entriesOf = (table: Table): [string, unknown][] =>
  Object.entries(table).filter(([, value]) => value !== undefined);
const isProfile = (value: Table): boolean =>
  // A law's own keys may have any name.
  Array.isArray(value.at) || isGridded(value) || (isFormula(value) && !("law" in value));
const isTableList = (value: unknown): value is Table[] =>
  Array.isArray(value) && value.length > 0 && value.every((entry) => isTable(entry) && !isProfile(entry));

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (isTable(value))
    return `{ ${entriesOf(value)
      .map(([key, entry]) => `${keyText(key)} = ${inline(entry)}`)
      .join(", ")} }`;
  if (typeof value === "string" && value.includes("\n") && !/'''|'$|[^\P{Cc}\n\t]/u.test(value))
    return `'''\n${value}'''`;
  if (typeof value === "number" && value !== 0 && Math.abs(value) < 1e-4) return value.toExponential();
  return stringify({ x: value }).slice("x = ".length).trimEnd();
}

/** A table under a header of its own, and then the tables within it. */
function section(path: Path, table: Table): string {
  const name = path.flatMap((part) => (typeof part === "string" ? [keyText(part)] : [])).join(".");
  const nested = ([, value]: [string, unknown]): boolean => isTable(value) && !isProfile(value);
  return [
    `\n${typeof path.at(-1) === "number" ? `[[${name}]]` : `[${name}]`}\n`,
    ...entriesOf(table).flatMap((entry) =>
      nested(entry) ? [] : [`${keyText(entry[0])} = ${inline(entry[1])}\n`],
    ),
    ...entriesOf(table).flatMap((entry) =>
      nested(entry) ? [section([...path, entry[0]], entry[1] as Table)] : [],
    ),
  ].join("");
}

/** `text`, changed to hold `wanted`. Undefined if its layout is one that cannot be changed in place. */
export function editedToml(source: string, wanted: Table): string | undefined {
  const text = source.endsWith("\n") ? source : `${source}\n`;
  const lineStart = (offset: number): number => (offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1);
  const nextLine = (offset: number): number => text.indexOf("\n", offset) + 1;
  const written = parse(text);
  const program = parseTOML(text, { tomlVersion: "1.1" });
  const edits: Edit[] = [];
  /** Paths that a line of the text holds. */
  const held = new Set<string>();
  /** For each table that stays: where a new key goes, and the dotted keys in front of it. */
  const ends = new Map<string, { offset: number; prefix: Path }>([["[]", { offset: 0, prefix: [] }]]);

  // A line with a comment stays as a comment, which then still says what it was about.
  const remove = ({ range: [start, end] }: AST.TOMLKeyValue | AST.TOMLKey): void => {
    const [from, to] = [lineStart(start), nextLine(end)];
    const lines = text.slice(from, to);
    edits.push({ from, to, text: lines.includes("#") ? lines.replace(/^(?=.)/gm, "# ") : "" });
  };
  const visit = (pair: AST.TOMLKeyValue, table: Path): void => {
    const keys = pair.key.keys.map((key) => (key.type === "TOMLBare" ? key.name : key.value));
    const path = [...table, ...keys];
    for (const depth of keys.keys())
      ends.set(JSON.stringify([...table, ...keys.slice(0, depth)]), {
        offset: nextLine(pair.range[1]),
        prefix: keys.slice(0, depth),
      });
    const value = at(wanted, path);
    if (value === undefined) remove(pair);
    else held.add(JSON.stringify(path));
    if (value === undefined || same(value, at(written, path))) return;
    const [from, to] = pair.value.range;
    const inside = program.comments.filter(({ range }) => range[0] > from && range[0] < to);
    const above = lineStart(pair.range[0]);
    for (const comment of inside) edits.push({ from: above, to: above, text: `#${comment.value}\n` });
    edits.push({ from, to, text: inline(value) });
  };
  for (const node of program.body[0].body) {
    if (node.type === "TOMLKeyValue") visit(node, []);
    else if (isTable(at(wanted, node.resolvedKey))) {
      ends.set(JSON.stringify(node.resolvedKey), { offset: nextLine(node.key.range[1]), prefix: [] });
      for (const pair of node.body) visit(pair, node.resolvedKey);
    } else for (const part of [node.key, ...node.body]) remove(part);
  }

  let appended = "";
  const add = (path: Path, value: unknown): void => {
    if (held.has(JSON.stringify(path))) return;
    const old = at(written, path);
    const end = ends.get(JSON.stringify(path.slice(0, -1)));
    if (isTableList(value) && (path.length === 1 || isTableList(old)))
      for (const [k, entry] of value.entries()) add([...path, k], entry);
    else if (isTable(value) && isTable(old))
      for (const [key, entry] of entriesOf(value)) add([...path, key], entry);
    else if (isTable(value) && !isProfile(value) && (path.length === 1 || typeof path.at(-1) === "number"))
      appended += section(path, value);
    else if (end) {
      const key = [...end.prefix, ...path.slice(-1)].map(keyText).join(".");
      edits.push({ from: end.offset, to: end.offset, text: `${key} = ${inline(value)}\n` });
    }
  };
  add([], wanted);

  let [result, done] = ["", 0];
  for (const edit of edits.toSorted((p, q) => p.from - q.from || p.to - q.to)) {
    result += text.slice(done, edit.from) + edit.text;
    // A table that is gone takes the blank line after it along.
    done = edit.text === "" && result.endsWith("\n\n") && text[edit.to] === "\n" ? edit.to + 1 : edit.to;
  }
  result = `${(result + text.slice(done)).trimEnd()}\n${appended}`;
  try {
    return same(parse(result), wanted) ? result : undefined;
  } catch {
    return undefined;
  }
}
