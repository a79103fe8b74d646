import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAGES } from "./support/manual.js";

const read = (page) => readFileSync(page, "utf8");
const pages = PAGES.filter((page) => page !== "README.md");

test("the manual has at most 30 pages", () => {
  expect(pages.length).toBeLessThanOrEqual(30);
});

test("the README lists each page of the manual once", () => {
  const [, contents] = read("README.md").split(/^## Manual$/m);
  const listed = [...contents.matchAll(/\]\((docs\/[^)#]+)/g)].map(([, page]) => page);
  expect(listed.toSorted()).toEqual(pages.toSorted());
});

test("every figure is on some page", () => {
  const text = PAGES.map(read).join("\n");
  expect(readdirSync("docs/figures").filter((file) => !text.includes(`figures/${file})`))).toEqual([]);
});
