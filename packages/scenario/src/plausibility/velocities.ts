// High-velocity machines run at metres a second, so a fast stage is doubted only where more points to a slip of unit.

import { meanSpeed, rounded } from "@gouge/core/internal";
import { valueAt } from "../keys/paths.js";
import { bareHint, hasUnits } from "./sizes.js";

type Stage = { velocity: number; finalVelocity?: number; duration?: number; slip?: number };

/** Below this, no velocity is doubted, m/s. */
const FAST = 0.1;
/** In m/s and m. Rotary machines reach about 9 m/s, and slip some tens of metres. A written unit is trusted further. */
const LIMITS = { bare: { speed: 10, slip: 100 }, written: { speed: 100, slip: 1000 } };
/** No machine reaches a high velocity within this slip, m. */
const SHORT = 1e-3;

/** At most one warning: for the first stage whose velocity was probably meant in µm/s. */
export function implausibleVelocities(loading: Stage[], written: object): string[] {
  return loading
    .flatMap((stage, k) => {
      const { velocity, finalVelocity = velocity, duration = 0 } = stage;
      const key = Math.abs(finalVelocity) > Math.abs(velocity) ? "finalVelocity" : "velocity";
      const value = stage[key] ?? 0;
      if (Math.abs(value) < FAST) return [];
      const isWritten = (name: string): boolean => hasUnits(valueAt(written, ["loading", k, name]));
      const bare = !isWritten(key);
      const limit = LIMITS[bare ? "bare" : "written"];
      const speed = meanSpeed(velocity, finalVelocity);
      const slip = Math.abs(stage.slip ?? speed * duration);
      const reason = [
        Math.abs(value) >= limit.speed && "which is implausibly large",
        slip > limit.slip && `so the stage slips ${rounded(slip)} m, which is implausibly far`,
        bare &&
          stage.slip !== undefined &&
          isWritten("slip") &&
          slip < SHORT &&
          `so the stage lasts ${rounded(slip / speed)} s, which is implausibly short`,
      ].find(Boolean);
      const hint = bare ? bareHint(value, "um/s") : "";
      return reason ? [`loading[${k + 1}].${key} is ${rounded(value)} m/s, ${reason}.${hint}`] : [];
    })
    .slice(0, 1);
}
