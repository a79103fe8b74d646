import type { Heading } from "./header.js";

const MOST_LISTED = 40;

export function listed(names: string[], separator: string): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(separator) + (more > 0 ? ` and ${more} more` : "");
}

/** The column that a user means by a name, with or without its unit, or by a number from 1. */
export function columnNamed(headings: Heading[], chosen: string): number | undefined {
  const simple = (text: string): string =>
    text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, "");
  const indices = /^\d+$/.test(chosen)
    ? [Number(chosen) - 1]
    : [
        headings.findIndex(({ title }) => title === chosen),
        headings.findIndex(({ title }) => simple(title) === simple(chosen)),
        headings.findIndex(({ words }) => words.join("") === simple(chosen)),
      ];
  return indices.find((index) => headings[index]);
}
