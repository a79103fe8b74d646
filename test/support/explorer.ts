import { copyFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, onTestFinished } from "vitest";
import { browser, downloaded } from "./browser.js";

/** The exported explorer, opened from its file. */
export function explorer({ gouge, path, json, csv }) {
  const openAny = browser();
  /** A fault would go on playing in a page that was left open. */
  async function openPage(...where) {
    const page = await openAny(...where);
    onTestFinished(() => page.close());
    return page;
  }
  beforeAll(() => void gouge("explore", "--export", "class", "--overwrite"));
  const address = (fragment) =>
    `${pathToFileURL(path("class", "index.html")).href}${fragment && `#${fragment}`}`;
  return {
    address,
    openPage,
    open: (fragment = "", width = 1280) => openPage(address(fragment), width),
    /** What `gouge run` makes of the file that a button downloads. */
    async rerun(page, button) {
      copyFileSync(await downloaded(page, button), path("shown.toml"));
      const { stdout, status } = gouge("run", "shown.toml", "--out", "shown", "--overwrite");
      return { stdout, status, summary: json("shown", "summary.json"), rows: csv("shown", "series.csv") };
    },
  };
}

export const field = (page, name) => page.locator(`:is([name=${name}], [name=own-${name}]):visible`);
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const statuses = (page) => page.locator(".status span:visible");
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });
export const textOf = (page, selector) =>
  eventually(() => page.locator(`${selector}:visible`).first().textContent());

/** Until the results in view answer the latest settings. */
export const settled = (page) => eventually(() => page.locator("[aria-busy=true]:visible").count()).toBe(0);

/** Lets the page draw so many frames. */
export const frames = (page, count) =>
  page.evaluate(async (count) => {
    for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
  }, count);
