// Keeps the page's address, and what must outlast a reload, in the browser's history.

import { Link, LONGEST_LINK } from "./link.js";

/** Browsers refuse a page that rewrites its address too often. After a burst, writes are this far apart, ms. */
const GAP = 350;
const BURST = 20;

export class Address {
  readonly link: Link;
  /** Kept through a reload, but not shared. */
  readonly kept: { drafts?: unknown; link?: string } = { ...history.state };
  private due = Number.NEGATIVE_INFINITY;
  private timer?: ReturnType<typeof setTimeout>;

  /** `warn` is given what to say of the address after each write, if anything. */
  constructor(private readonly warn: (text: string | undefined) => void) {
    const { link } = this.kept;
    this.link = new Link(link ?? location.hash, () => this.save(), link === undefined);
    // Another link was pasted, or the user went back.
    addEventListener("hashchange", () => {
      clearTimeout(this.timer);
      location.reload();
    });
  }

  /** Changes that are made together are written together. */
  save(): void {
    if (this.timer !== undefined) return;
    const now = performance.now();
    this.due = Math.max(this.due, now - BURST * GAP) + GAP;
    this.timer = setTimeout(() => this.write(), Math.max(0, this.due - now));
  }

  private write(): void {
    this.timer = undefined;
    const fragment = `#${this.link}`;
    const fits = fragment.length <= LONGEST_LINK;
    this.kept.link = fits ? undefined : fragment;
    history.replaceState(
      this.kept,
      "",
      location.href.split("#")[0] + (fits && fragment !== "#" ? fragment : ""),
    );
    this.warn(fits ? undefined : "The law is too long for a link. To share it, download it.");
  }
}
