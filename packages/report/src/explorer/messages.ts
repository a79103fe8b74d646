import type { Table } from "@gouge/core";
import type { FaultEvent, Fields } from "@gouge/fault-1d";
import type { FaultSettings, SliderSettings } from "./settings.js";

/** A newer request cancels the one before it. */
export type Request = { id: number } & (
  | { slider: SliderSettings }
  | { fault: FaultSettings }
  | { pause: boolean }
);

export interface SliderSide {
  verdict: string;
  failed: boolean;
  series: Table;
}

export interface SliderAnswer {
  sides: SliderSide[];
  /** The critical stiffness along confinement. */
  boundary: { confinement: number[]; stiffness: number[] };
}

export interface FaultAnswer {
  fields: Fields;
  series: Table;
  events: readonly FaultEvent[];
  done: boolean;
  failure?: string;
}

export type Answer = { id: number } & ({ slider: SliderAnswer } | { fault: FaultAnswer });
