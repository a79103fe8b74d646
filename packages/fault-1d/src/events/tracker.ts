import type { EventLevels } from "@gouge/core/internal";
import type { Layout } from "./layout.js";
import { copyCell, type Passage } from "./passage.js";
import { type BrokenCell, Rupture } from "./rupture.js";

/** What a step did to the ruptures. */
export interface News {
  began: Rupture[];
  ended: Rupture[];
}

/**
 * Sorts cells into ruptures that are connected in space and time. Cells that pass the threshold together join the running
 * ruptures that they touch, which become one. Failing that, they revive a rupture in its afterslip, if the fastest of them
 * touches a cell of it that still moves. Otherwise they begin a rupture of their own.
 */
export class RuptureTracker {
  /** In order of onset. */
  open: Rupture[] = [];
  private readonly owners: (Rupture | undefined)[];
  private readonly records: (BrokenCell | undefined)[];
  /** 1 for the cells of running ruptures. */
  private readonly claimed: Uint8Array;

  constructor(
    private readonly layout: Layout,
    private readonly levels: EventLevels,
  ) {
    this.owners = Array.from({ length: layout.count });
    this.records = Array.from({ length: layout.count });
    this.claimed = new Uint8Array(layout.count);
  }

  ownerOf(cell: number): Rupture | undefined {
    return this.owners[cell];
  }

  restore(ruptures: Rupture[]): void {
    this.open = ruptures;
    for (const rupture of ruptures) this.register(rupture);
  }

  /** `speed` is the fastest cell's. Undefined while there is no rupture. */
  observe(passage: Passage, speed: number): News | undefined {
    if (speed < this.levels.threshold && this.open.length === 0) return undefined;
    const began = speed < this.levels.threshold ? [] : this.spread(passage);
    const ended = this.open.filter((rupture) => {
      const ran = rupture.running;
      const ends = rupture.advance(passage, this.layout);
      if (ran && !rupture.running) this.settle(rupture, passage);
      return ends;
    });
    for (const rupture of ended) {
      this.open.splice(this.open.indexOf(rupture), 1);
      for (const { cell, end } of rupture.state.cells) if (!end) this.owners[cell] = undefined;
    }
    return { began, ended };
  }

  /** Places the cells that have just passed the threshold. Returns the ruptures that they begin. */
  private spread(passage: Passage): Rupture[] {
    const { claimed } = this;
    const { threshold } = this.levels;
    const began: Rupture[] = [];
    for (let cell = 0; cell < claimed.length; cell++) {
      if (claimed[cell] || passage.speed(cell) < threshold) continue;
      const group = this.groupAround(cell, passage);
      const touched = new Set(
        group.flatMap((member) => this.around(member).flatMap((i) => this.owners[i] ?? [])),
      );
      const fastest = group.reduce((best, i) => (passage.speed(i) > passage.speed(best) ? i : best));
      let rupture =
        this.merged(this.open.filter((one) => one.running && touched.has(one))) ?? this.revived(fastest);
      if (!rupture) {
        rupture = Rupture.begin(group, fastest, passage, this.levels);
        began.push(rupture);
        const { onset } = rupture;
        this.open.splice(this.open.findLastIndex((other) => other.onset <= onset) + 1, 0, rupture);
      }
      for (const other of touched) if (!other.running) other.state.phase = "overrun";
      for (const member of group) this.give(member, rupture, passage);
    }
    return began;
  }

  private around(cell: number): number[] {
    return [cell, ...this.layout.neighbours(cell)];
  }

  /** Claims the connected cells that are above the threshold, and in no running rupture. */
  private groupAround(first: number, passage: Passage): number[] {
    const { claimed } = this;
    const group = [first];
    claimed[first] = 1;
    for (const member of group)
      for (const cell of this.layout.neighbours(member)) {
        if (claimed[cell] || passage.speed(cell) < this.levels.threshold) continue;
        claimed[cell] = 1;
        group.push(cell);
      }
    return group;
  }

  private merged([earliest, ...later]: Rupture[]): Rupture | undefined {
    if (later.length === 0) return earliest;
    for (const rupture of later) {
      earliest.absorb(rupture);
      for (const { cell } of rupture.state.cells) this.owners[cell] = earliest;
    }
    this.open = this.open.filter((rupture) => !later.includes(rupture));
    return earliest;
  }

  private revived(fastest: number): Rupture | undefined {
    const rupture = this.around(fastest)
      .map((cell) => (this.records[cell]?.resting ? undefined : this.owners[cell]))
      .find((owner) => owner?.state.phase === "afterslip");
    if (!rupture) return undefined;
    rupture.state.phase = "running";
    rupture.state.resumed = true;
    this.register(rupture);
    return rupture;
  }

  private give(cell: number, rupture: Rupture, passage: Passage): void {
    const [owner, record] = [this.owners[cell], this.records[cell]];
    if (owner === rupture) return;
    if (owner && record) owner.handOver(record, rupture);
    this.owners[cell] = rupture;
    this.records[cell] = rupture.add(cell, passage);
  }

  private register(rupture: Rupture): void {
    for (const broken of rupture.state.cells) {
      if (broken.end) continue;
      this.owners[broken.cell] = rupture;
      this.records[broken.cell] = broken;
      this.claimed[broken.cell] = Number(rupture.running);
    }
  }

  /** A rupture has stopped running. Should an older one reach its cells, that one counts their slip only from now. */
  private settle(rupture: Rupture, passage: Passage): void {
    this.register(rupture);
    const others = this.open.filter((other) => other !== rupture && other.state.phase !== "overrun");
    if (others.length === 0) return;
    const now = passage.profiles();
    for (const other of others)
      for (const { cell } of rupture.state.cells) copyCell(now, other.state.onset, cell);
  }
}
