import type { Chart } from "../charts/chart.js";
import { withSubscripts } from "../charts/svg.js";

type Child = Node | string;

/** Strings become text nodes, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", onclick }, label);
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/** In a chart that has just been drawn. What is read back as markup is escaped, so text stays text. */
export function lowerSubscripts(drawn: HTMLElement, chart: Chart): void {
  if (!chart.symbols) return;
  for (const text of Array.from(drawn.querySelectorAll("text")))
    if (text.childElementCount === 0) text.innerHTML = withSubscripts(text.innerHTML, chart);
}

export function pageData<Data>(): Data {
  return JSON.parse(document.getElementById("data")?.textContent ?? "null");
}

/** Labels, each with its value. */
export function factList(facts: string[][]): HTMLElement {
  const items = facts.map(([label, value]) => [element("dt", {}, label), element("dd", {}, value)]);
  return element("dl", { className: "facts" }, ...items.map((item) => element("div", {}, ...item)));
}

export const box = (className: string, ...children: Child[]): HTMLElement =>
  element("div", { className }, ...children);

/** Of figures, two to a row. */
export const grid = (figures: { node: HTMLElement }[]): HTMLElement =>
  box("figures", ...figures.map(({ node }) => node));

export function showStatus(node: HTMLElement, text: string, failed: boolean): void {
  Object.assign(node, { textContent: text, className: failed ? "failed" : "" });
}
