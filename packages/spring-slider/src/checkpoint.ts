import { MotionLog, type PointRunState, type Stage, velocityAt } from "@gouge/core/internal";
import type { CatalogueState } from "./catalogue.js";
import type { Accepted } from "./equations.js";
import type { MonitorState } from "./monitor.js";

export interface Saved extends PointRunState {
  accepted: Accepted;
  catalogue: CatalogueState;
  monitor: MonitorState;
}

/** Brings a checkpoint of any release to today's format. Release 0.1 logged no motion, so that is logged from `time` on. */
export function migrated(saved: Saved, stage: Stage, time: number): Saved {
  const { recent = [], thickest = 0 } = saved.catalogue;
  const [velocity, { normalStress }, log] = [velocityAt(stage, time), stage, new MotionLog()];
  log.load(velocity, velocity === 0 ? Number.MIN_SAFE_INTEGER : stage.start, time);
  const driven = { velocity, normalStress, effectiveStress: normalStress };
  const { monitor = { disturbed: false, motion: log.state, driven } } = saved;
  return { ...saved, catalogue: { ...saved.catalogue, recent, thickest }, monitor };
}
