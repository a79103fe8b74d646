// Lays out the work of dynamics/assembly/tiles.ts.
import { type Machine, planPasses, type Stretch, type StretchConvolution, singlesIn } from "@gouge/dynamics";
import { bandNeeded, cornerEntries, planDepth, termsNeeded, writeEntries } from "./depth-tables.js";
import { type KernelSpectra, sizeFor } from "./spectra.js";

/** Over a stretch of cells. In single precision out = base + K·(input − from), and in double out = K·(input − offset). */
type TiledConvolution = (
  stretch: Stretch,
) => (...args: [...Parameters<StretchConvolution>, offset?: number]) => void;

/** A bound on the doubles that both precisions and the spectra allocate. */
export function doublesNeeded(columns: number, rows: number, halfSpace: boolean): number {
  const [across, down] = [sizeFor(columns) + 4, sizeFor(rows) + 8];
  return [false, true].reduce((sum, single) => {
    const { corner, terms, termEntries } = planDepth(columns, rows, halfSpace, single);
    const entries = across * (cornerEntries(rows, corner, rows) + terms * termEntries + 2 * down);
    return sum + entries / (single ? 2 : 1) + across * down + 64 * (across + down) + 1024;
  }, 0);
}

export function vectorConvolution(
  spectra: KernelSpectra,
  machine: Machine,
  single: boolean,
): TiledConvolution {
  const { columns, rows, angles } = spectra;
  const lanes = single ? 4 : 2;
  const words = (values: number[]): number => {
    const { buffer, byteOffset } = machine.allocate(Math.ceil(values.length / 2) + 1);
    new Uint32Array(buffer, byteOffset).set(values);
    return byteOffset;
  };
  const transformOf = (size: number): number =>
    words([
      size,
      ...planPasses(size, machine, lanes).passes.flatMap(({ radix, blocks, twiddles }) => [
        radix,
        twiddles,
        (32 * size) / (blocks * radix),
      ]),
      0,
    ]);

  // Waves of like length share a group, since they need the same terms. Spare lanes take the place past the last.
  const waves = [...angles.keys()].sort((a, b) => Math.cos(angles[b]) - Math.cos(angles[a]));
  const groups = Math.ceil(waves.length / lanes);
  const places = Array.from({ length: groups * lanes }, (_, k) => 32 * (waves[k] ?? waves.length));
  const plan = planDepth(columns, rows, spectra.image.length > 0, single);
  const tables = Array.from({ length: groups }, (_, group) => {
    const own = waves.slice(group * lanes, (group + 1) * lanes);
    const terms = single ? Math.max(...own.map((wave) => termsNeeded(spectra, plan, wave))) : plan.terms;
    const band = single ? Math.max(...own.map((wave) => bandNeeded(spectra, plan, wave))) : rows;
    const room = machine.allocate(2 * (cornerEntries(rows, plan.corner, band) + terms * plan.termEntries));
    const table = single ? singlesIn(room) : room;
    own.forEach((wave, lane) => {
      let at = lane;
      writeEntries(spectra, { ...plan, terms }, wave, band, (entry) => {
        table[at] = entry;
        at += lanes;
      });
    });
    return [room.byteOffset, terms, band];
  });

  const tiles = Math.ceil(rows / (2 * lanes));
  // Odd numbers of cache lines, so that groups and tiles do not share cache sets.
  const groupBytes = 64 * ((tiles * lanes) | 1);
  const tileBytes = 64 * (((Math.max(angles.length, sizeFor(rows)) >> 1) + 2) | 1);
  const spectrum = machine.allocate((groups * groupBytes) / 8).byteOffset;
  const [strike, depth] = [angles.length, sizeFor(rows)].map(transformOf);
  const room = machine.allocate(tileBytes / 2).byteOffset;
  const layout = [
    groups,
    words(places),
    spectrum,
    groupBytes,
    words(tables.flat()),
    plan.corner,
    room,
    tileBytes,
  ];
  const job = words([columns, rows, strike, depth, ...layout]);

  const { tilesIn, tilesInDepth, tilesOut } = machine.exports;
  const precision = Number(single);
  return ({ first, end: padded }) => {
    const end = Math.min(padded, columns * rows);
    return (out, base, input, from, offset = 0) => {
      tilesIn(job, precision, first, end, input.byteOffset, from.byteOffset, offset);
      tilesInDepth(job, precision);
      tilesOut(job, precision, first, end, out.byteOffset, base.byteOffset);
    };
  };
}
