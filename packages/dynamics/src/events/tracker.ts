import type { EventLevels } from "@gouge/core/internal";
import type { Mesh } from "../cells/grid.js";
import { copyCell, type Passage, type Profiles } from "./passage.js";
import { type BrokenCell, Rupture } from "./rupture.js";

/** What a step did to the ruptures. */
interface News {
  began: Rupture[];
  /** `overrun` is true of one that another ran into while its own cells still moved. */
  ended: { rupture: Rupture; end: Profiles; overrun: boolean }[];
}

/**
 * Sorts cells into ruptures that are connected in space and time. Cells that pass the threshold together join the running
 * ruptures that they touch, which become one. Failing that, they revive a rupture in its afterslip, if the fastest of them
 * touches a cell of it that still moves. Otherwise they begin a rupture of their own. A rupture that another runs
 * into during its afterslip ends there. So open ruptures never touch.
 */
export class RuptureTracker {
  /** In order of onset. */
  open: Rupture[] = [];
  private readonly owners: (Rupture | undefined)[];
  private readonly records: (BrokenCell | undefined)[];
  /** 1 for the cells of running ruptures. */
  private readonly claimed: Uint8Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly levels: EventLevels,
  ) {
    this.owners = Array.from({ length: mesh.count });
    this.records = Array.from({ length: mesh.count });
    this.claimed = new Uint8Array(mesh.count);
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
    const news: News = { began: [], ended: [] };
    const { threshold } = this.levels;
    for (let cell = speed < threshold ? -1 : passage.firstAbove(threshold, this.claimed, 0); cell >= 0; ) {
      this.place(cell, passage, news);
      cell = passage.firstAbove(threshold, this.claimed, cell);
    }
    // A lone rupture lasts through the afterslip around it. Under fast loading, creep would keep it open as the fault reloads.
    const creep = this.open.length === 1 && !this.levels.raised ? speed : 0;
    for (const rupture of this.open) {
      const { detector, running } = rupture;
      const ends = rupture.advance(passage, creep);
      if (running && !rupture.running) this.settle(rupture, passage);
      if (ends)
        news.ended.push(
          this.close(
            rupture,
            passage.profiles((before, after) => detector.atCrossing(before, after)),
          ),
        );
    }
    return news;
  }

  /** Places a cell that has just passed the threshold, with those that did so beside it. */
  private place(cell: number, passage: Passage, news: News): void {
    const { owners } = this;
    const group = this.groupAround(cell, passage);
    const touched = new Set(group.flatMap((member) => this.around(member).flatMap((i) => owners[i] ?? [])));
    const fastest = group.reduce((best, i) => (passage.speed(i) > passage.speed(best) ? i : best));
    let rupture =
      this.merged(this.open.filter((one) => one.running && touched.has(one))) ?? this.revived(fastest);
    if (!rupture) {
      rupture = Rupture.begin(group, fastest, passage, this.levels);
      news.began.push(rupture);
      this.open = [...this.open, rupture].sort((p, q) => p.onset - q.onset);
    }
    // It ends as it stood when the newcomer began, so that nothing is counted twice.
    for (const other of touched)
      if (!other.running) news.ended.push(this.close(other, structuredClone(rupture.state.onset)));
    for (const member of group) {
      if (owners[member] === rupture) continue;
      owners[member] = rupture;
      this.records[member] = rupture.add(member, this.mesh.area(member), passage);
    }
  }

  private close(rupture: Rupture, end: Profiles): News["ended"][number] {
    this.open = this.open.filter((other) => other !== rupture);
    for (const { cell } of rupture.state.cells) this.owners[cell] = undefined;
    return { rupture, end, overrun: rupture.state.cells.some(({ resting }) => !resting) };
  }

  private around(cell: number): number[] {
    return [cell, ...this.mesh.neighbours(cell)];
  }

  /** Claims the connected cells that are above the threshold, and in no running rupture. */
  private groupAround(first: number, passage: Passage): number[] {
    const { claimed } = this;
    const group = [first];
    claimed[first] = 1;
    for (const member of group)
      for (const cell of this.mesh.neighbours(member)) {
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
      .find((owner) => owner !== undefined);
    if (!rupture) return undefined;
    rupture.state.running = true;
    rupture.state.resumed = true;
    this.register(rupture);
    return rupture;
  }

  private register(rupture: Rupture): void {
    for (const broken of rupture.state.cells) {
      this.owners[broken.cell] = rupture;
      this.records[broken.cell] = broken;
      this.claimed[broken.cell] = Number(rupture.running);
    }
  }

  /** A rupture has stopped running. Should an older one reach its cells, that one counts their slip only from now. */
  private settle(rupture: Rupture, passage: Passage): void {
    this.register(rupture);
    const others = this.open.filter((other) => other !== rupture);
    if (others.length === 0) return;
    const now = passage.profiles();
    for (const other of others)
      for (const { cell } of rupture.state.cells) copyCell(now, other.state.onset, cell);
  }
}
