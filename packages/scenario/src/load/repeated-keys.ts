// JSON.parse keeps the last of two equal keys without a word. TOML refuses them.

import { type Path, pathText } from "../keys/paths.js";

const MOST_NAMED = 8;
/** A string, with the colon that makes it a key, or a mark of structure. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\],]/g;

/** A warning for each key that a table has more than once. `json` is valid. */
export function repeatedKeys(json: string): string[] {
  const path: Path = [];
  const seen: Set<string>[] = [];
  const repeated = new Set<string>();
  for (const [token, quoted, colon] of json.matchAll(TOKEN)) {
    const last = path.length - 1;
    if (token === "{" || token === "[") {
      path.push(token === "[" ? 0 : "");
      seen.push(new Set());
    } else if (token === "}" || token === "]") {
      path.pop();
      seen.pop();
    } else if (token === "," && typeof path[last] === "number") path[last]++;
    else if (colon) {
      const name: string = JSON.parse(quoted);
      path[last] = name;
      if (seen[last].has(name)) repeated.add(pathText(path).slice(0, 120));
      seen[last].add(name);
    }
  }
  const named = [...repeated]
    .slice(0, MOST_NAMED)
    .map((key) => `${key} is given more than once. Only the last counts: remove the others.`);
  const more = repeated.size - named.length;
  return more > 0 ? [...named, `Keys given more than once, besides those: ${more}.`] : named;
}
