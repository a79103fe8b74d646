import { InputError } from "@gouge/core";
import { isTable } from "./kinds.js";

/** To a key: names, and indices from 0. */
export type Path = (string | number)[];

const LONGEST_PATH = 200;

/** Entries of a list count from 1: loading[2].velocity. */
export function pathText(path: readonly PropertyKey[]): string {
  return path
    .map((part) => (typeof part === "number" ? `[${part + 1}]` : `.${String(part)}`))
    .join("")
    .replace(/^\./, "");
}

export function parsePath(text: string): Path {
  if (
    text.length > LONGEST_PATH ||
    !/^[A-Za-z]\w*(\.[A-Za-z]\w*|\[[1-9]\d*\])*$/.test(text) ||
    /\b(constructor|prototype)\b/.test(text)
  ) {
    throw new InputError(
      `"${text.slice(0, LONGEST_PATH)}" is not a key. Write it as slider.stiffness or loading[2].velocity, counting from 1.`,
    );
  }
  return [...text.matchAll(/\[(\d+)\]|\w+/g)].map(([name, index]) => (index ? Number(index) - 1 : name));
}

/** A name that meets a list of tables reads its first entry. */
export function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce(
    (node, part) => (Array.isArray(node) && typeof part === "string" ? node[0] : node)?.[part],
    root as never,
  );
}

/** A copy with one value replaced. A name that meets a list of tables sets it in every entry. */
export function withValue(root: unknown, path: readonly (string | number)[], value: unknown): unknown {
  if (path.length === 0) return value;
  const [part, ...rest] = path;
  if (typeof part === "number") {
    if (!Array.isArray(root) || part >= root.length)
      throw new InputError(
        `There is no entry [${part + 1}] to set: the scenario has ${Array.isArray(root) ? root.length : "no list there"}.`,
      );
    return root.with(part, withValue(root[part], rest, value));
  }
  if (Array.isArray(root)) return root.map((entry) => withValue(entry, path, value));
  const table = isTable(root) ? root : {};
  return { ...table, [part]: withValue(table[part], rest, value) };
}

/** The first key at which two values differ. */
export function firstDifference(a: unknown, b: unknown, path: PropertyKey[] = []): string | undefined {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b ? undefined : pathText(path);
  for (const name of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const found = firstDifference(a[name as never], b[name as never], [
      ...path,
      Array.isArray(a) ? Number(name) : name,
    ]);
    if (found !== undefined) return found;
  }
  return undefined;
}
