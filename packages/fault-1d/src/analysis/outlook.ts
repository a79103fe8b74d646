import { Outlook, type Zone } from "@gouge/dynamics";
import { surfaceSoftening } from "../elasticity/dip.js";
import { effectiveModulus } from "../elasticity/kernel.js";
import type { Line } from "../line.js";
import type { AnyFaultOptions } from "../options.js";
import { sampledCells } from "./resolution.js";
import { type WeakeningPatch, weakeningOf } from "./stability.js";

/** A patch that can be unstable spans many cells of a grid that resolves it, so not all need analysing. */
const LONGEST_STRIDE = 4;
const ENOUGH_SAMPLES = 400;

export function outlookOf(line: Line, options: AnyFaultOptions): Outlook<WeakeningPatch> {
  const stride = Math.min(LONGEST_STRIDE, Math.ceil(line.cells.length / ENOUGH_SAMPLES));
  return new Outlook(line, {
    zones: () => weakeningOf(line, options, stride).patches.map((patch) => zoneOf(patch, line)),
    loadingStiffness: () => loadingStiffness(options),
    sampled: () => sampledCells(line),
    exactIfWhole: options.geometry === "periodic",
  });
}

/** On a periodic fault, a patch may run past the end and go on from the start. */
function zoneOf(patch: WeakeningPatch, { mesh, cellSize }: Line): Zone<WeakeningPatch> {
  const [first, end] = [patch.from, patch.to].map((position) => Math.round(position / cellSize));
  const count = end > first ? end - first : end + mesh.count - first;
  const cells = Array.from({ length: count }, (_, k) => (first + k) % mesh.count);
  return { ...patch, cells, middle: cells[count >> 1] };
}

function loadingStiffness(options: AnyFaultOptions): number {
  const { geometry, length, dip, loadingDistance = length } = options;
  const widths = {
    finite: length,
    dipping: length,
    "free-surface": 2 * length,
    periodic: 2 * loadingDistance,
  };
  const softening = dip === undefined ? 1 : surfaceSoftening(dip, 0, length);
  return (softening * effectiveModulus(options)) / widths[geometry];
}
