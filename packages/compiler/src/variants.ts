// One file can hold several laws: by its choices among equations, and by lists that repeat its states.
import { LawError, suggestion, within } from "./errors.js";
import { entriesOf, flagAt, LAW_LIMITS, type Table, tableOf, textAt, tomlOf } from "./tables.js";

/** A key that picks among a law's equations. The first option is the default. */
export interface LawOption {
  readonly name: string;
  readonly options: readonly string[];
  readonly help: string;
}

export interface Variant {
  /** By name. One that is left out takes its first option. */
  choices?: Readonly<Record<string, string>>;
  /** How many times the states stand. Default 1. */
  states?: number;
}

/** Every combination of options is compiled when a law is checked, and these allow 256. */
const MOST_CHOICES = 4;
const MOST_OPTIONS = 4;
/** Each state of a list gets its own copy of the equations, so this bounds the code. */
export const MOST_REPEATS = 64;
const NAME = /(?<![\w.])[A-Za-z]\w*/g;

/** The name in the copy of this index: b, b2, b3. */
export const numbered = (name: string, index: number): string => (index === 0 ? name : `${name}${index + 1}`);

export function readChoices(top: Table): LawOption[] {
  const taken = new Set<unknown>();
  return entriesOf(top, "choices", MOST_CHOICES, (name, value) => {
    const table = tableOf(value, ["options", "help"]);
    const options: unknown[] = Array.isArray(table.options) ? table.options : [];
    const isWord = (option: unknown): boolean =>
      typeof option === "string" && /^[a-z][a-z\d-]{0,39}$/.test(option);
    if (options.length === 0 || options.length > MOST_OPTIONS || !options.every(isWord))
      throw new LawError(`options must be a list of 1 to ${MOST_OPTIONS} words in small letters.`);
    for (const option of options) {
      if (taken.has(option)) throw new LawError(`the option ${option} stands twice. Rename one.`);
      taken.add(option);
    }
    return { name, options: options as string[], help: textAt(table, "help") ?? "" };
  });
}

/** Every way to make the choices. */
export function allChoices(choices: readonly LawOption[]): Record<string, string>[] {
  return choices.reduce<Record<string, string>[]>(
    (made, { name, options }) =>
      made.flatMap((some) => options.map((option) => ({ ...some, [name]: option }))),
    [{}],
  );
}

export function perStateNames(top: Table): string[] {
  const isRepeated = (name: string, value: unknown): string[] =>
    typeof value === "object" && flagAt(value as Table, "perState") ? [name] : [];
  return entriesOf(top, "parameters", LAW_LIMITS.parameters, isRepeated).flat();
}

/** The tables of one variant, with no `when`, `perState` or `sum`. */
export function resolved(top: Table, { choices, states = 1 }: Variant): Table {
  const picked = readChoices(top).map(({ name, options }) => [name, choices?.[name] ?? options[0]]);
  return repeated(withChoices(top, Object.fromEntries(picked)), states);
}

/** The file of one variant. A choice that it does not make stays open, unless the states are repeated too. */
export function variantText(text: string, { choices = {}, states = 1 }: Variant): string {
  if (states === 1 && Object.keys(choices).length === 0) return text;
  const top = tableOf(tomlOf(text));
  return tomlText(states === 1 ? withChoices(top, choices) : resolved(top, { choices, states }));
}

/** A table under `when` holds if all of its options are picked. Its entries replace any of the same name. */
function withChoices({ when = {}, ...top }: Table, picked: Readonly<Record<string, string>>): Table {
  const choices = readChoices(top);
  const options = choices.flatMap((choice) => choice.options);
  const made = choices.filter(({ name }) => Object.hasOwn(picked, name));
  const open: Record<string, Table> = {};
  for (const [condition, value] of Object.entries(within("when", () => tableOf(when)))) {
    const words = condition.trim().split(/\s+/);
    const parts = within(`when.${condition.slice(0, 50)}`, () => {
      const wrong = words.find((word) => !options.includes(word))?.slice(0, 50);
      if (wrong !== undefined)
        throw new LawError(`${wrong} is no option under [choices].${suggestion(wrong, options)}`);
      return Object.entries(tableOf(value, ["equations", "limits"])).map(
        ([key, part]) => [key, within(key, () => tableOf(part))] as const,
      );
    });
    const left = words.filter((word) => !made.some(({ name }) => picked[name] === word));
    if (made.some((choice) => left.some((word) => choice.options.includes(word)))) continue;
    const into = left.length === 0 ? top : (open[left.join(" ")] ?? {});
    if (into !== top) open[left.join(" ")] = into;
    for (const [key, part] of parts) {
      into[key] = { ...within(key, () => tableOf(into[key] ?? {})), ...part };
      // What now holds always comes later in the file than these, and so overrides them.
      if (into === top)
        for (const earlier of Object.values(open))
          for (const name of Object.keys(part)) delete (earlier[key] as Table | undefined)?.[name];
    }
  }
  const narrowed = choices.map(({ name, help, options: own }) => [
    name,
    { options: Object.hasOwn(picked, name) ? [picked[name]] : own, help },
  ]);
  return {
    ...top,
    ...(choices.length > 0 && { choices: Object.fromEntries(narrowed) }),
    ...(Object.keys(open).length > 0 && { when: open }),
  };
}

/** Each `sum(…)` of an expression, as `terms` writes it out. */
function withSums(source: string, terms: (inner: string) => string): string {
  const opening = /\bsum\s*\(/g;
  let [written, end] = ["", 0];
  for (let found = opening.exec(source); found; found = opening.exec(source)) {
    written += source.slice(end, found.index);
    end = opening.lastIndex;
    for (let depth = 1; depth > 0; end++) {
      if (end === source.length) throw new LawError('sum( has no ")".');
      depth += Number(source[end] === "(") - Number(source[end] === ")");
    }
    written += terms(source.slice(opening.lastIndex, end - 1));
    opening.lastIndex = end;
  }
  return written + source.slice(end);
}

/** The states, the parameters that are `perState`, and whatever uses them outside a `sum`, so many times over. */
function repeated(top: Table, count: number): Table {
  const perState = perStateNames(top);
  if (perState.length === 0) return top;
  const [parameters, equations, state, limits] = ["parameters", "equations", "state", "limits"].map((key) =>
    within(key, () => tableOf(top[key] ?? {})),
  );
  const many = new Set([...perState, ...Object.keys(state)]);
  const outsideSums = (source: unknown): string[] => withSums(String(source), () => "0").match(NAME) ?? [];
  const users = new Map<string, string[]>();
  entriesOf(top, "equations", LAW_LIMITS.tokens, (name, source) => {
    for (const used of outsideSums(source)) users.set(used, [...(users.get(used) ?? []), name]);
  });
  // A set's loop also visits what is added to it.
  for (const name of many) for (const user of users.get(name) ?? []) many.add(user);
  const single = ["V", "tau", "thickness"].find((name) => many.has(name));
  if (single)
    throw new LawError(`equations.${single}: it would have a value for each state. Add them up with sum(…).`);
  const indices = Array.from({ length: count }, (_, j) => j);
  const renamed = (source: string, j: number): string =>
    source.replace(NAME, (name) => (many.has(name) ? numbered(name, j) : name));
  const inCopy = (source: unknown, j: number): unknown => {
    if (typeof source !== "string") return source;
    const sums: string[] = [];
    const outside = withSums(source, (inner) => {
      sums.push(`(${indices.map((k) => renamed(inner, k)).join(" + ")})`);
      return "\0";
    });
    return renamed(outside, j).replaceAll("\0", () => sums.shift() ?? "");
  };
  const withKeys =
    (keys: string[]) =>
    (value: unknown, j: number): unknown => {
      if (typeof value !== "object") return value;
      const own = Object.entries(value as Table).filter(([key]) => key !== "perState");
      return Object.fromEntries(
        own.map(([key, entry]) => [key, keys.includes(key) ? inCopy(entry, j) : entry]),
      );
    };
  const limitVaries = (name: string): boolean =>
    ["holds", "unless"].some((key) => outsideSums((limits[name] as Table)[key] ?? "").some(isMany));
  const isMany = (name: string): boolean => many.has(name);
  return {
    ...top,
    parameters: copies(parameters, indices, isMany, withKeys([])),
    equations: copies(equations, indices, isMany, inCopy),
    state: copies(state, indices, isMany, withKeys(["rate", "steady", "scale"])),
    limits: copies(limits, indices, limitVaries, withKeys(["holds", "unless"])),
  };
}

/** Neighbours that repeat stay together: b, dc, b2, dc2. */
function copies(
  table: Table,
  indices: number[],
  repeats: (name: string) => boolean,
  copy: (value: unknown, index: number) => unknown,
): Table {
  const names = Object.keys(table);
  const entries = names.flatMap((name, k): [string, unknown][] => {
    if (!repeats(name)) return [[name, copy(table[name], 0)]];
    if (k > 0 && repeats(names[k - 1])) return [];
    const end = names.findIndex((other, i) => i > k && !repeats(other));
    const group = names.slice(k, end < 0 ? undefined : end);
    return indices.flatMap((j) =>
      group.map((own): [string, unknown] => [numbered(own, j), copy(table[own], j)]),
    );
  });
  const seen = new Set<string>();
  const twice = entries.find(([name]) => seen.size === seen.add(name).size);
  if (twice) throw new LawError(`${twice[0]} is also the name of a copy for another state. Rename it.`);
  return Object.fromEntries(entries);
}

const isTable = (value: unknown): value is Table => typeof value === "object" && !Array.isArray(value);

/** As a person would write it, with a line for each parameter. smol-toml would give each a table. */
function tomlText(table: Table, path: string[] = []): string {
  const keyText = (key: string): string => (/^[\w-]+$/.test(key) ? key : JSON.stringify(key));
  const line = ([key, value]: [string, unknown]): string => `${keyText(key)} = ${valueText(value)}`;
  const valueText = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(valueText).join(", ")}]`;
    if (isTable(value)) return `{ ${Object.entries(value).map(line).join(", ")} }`;
    return typeof value === "number" && Math.abs(value) >= 1e6
      ? value.toExponential()
      : JSON.stringify(value);
  };
  const inline = ([, value]: [string, unknown]): boolean =>
    !isTable(value) || ["parameters", "choices"].includes(path[0]);
  const entries = Object.entries(table);
  const own = entries.filter(inline).map((entry) => `${line(entry)}\n`);
  const head = path.length > 0 && own.length > 0 ? `\n[${path.map(keyText).join(".")}]\n` : "";
  const inner = entries
    .filter((entry) => !inline(entry))
    .map(([key, value]) => tomlText(value as Table, [...path, key]));
  return [head, ...own, ...inner].join("");
}
