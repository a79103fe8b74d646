/** A stretch of a record with one load-point velocity. Times are the record's own, s. */
export interface RecordStage {
  start: number;
  end: number;
  /** m/s. Exactly 0 in a hold. */
  velocity: number;
  /** When the ram starts to change speed, if that is before `end`. */
  easesAt?: number;
  /** Pa */
  normalStress: number;
  /** Why it is not used, if it is not. */
  setAside?: string;
  /** The standard error of `start`, s. */
  startError: number;
  /** True if the displacement jumps at its start, as when a transducer is moved. */
  afterJump: boolean;
}

export const RAMP = "the ram is changing speed";
export const STRESS_CHANGE = "the normal stress is changing or absent";
