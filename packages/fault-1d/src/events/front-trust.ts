// What a run says of a rupture front that belongs to the grid.
import { rounded } from "@gouge/core/internal";

/** `when` is the time of the first jump, s. Without it, the jumps are only foreseen. */
export function jumpWarning(position: number, when?: number): string {
  const where = `position ${rounded(position, 6)} m`;
  const finding =
    when === undefined
      ? `At ${where} the slip rate will jump at a fold of the law, where stress falls with slip rate. The front can then outrun the shear wave.`
      : `At time ${rounded(when, 8)} s and ${where}, the slip rate jumped at a fold of the law, where stress falls with slip rate.`;
  return (
    `${finding} Such a front has no width of its own, and cells break one by one. Onsets, slip and stress drops converge as the grid is refined, and peak rates to a few percent. ` +
    'Rupture speed and nucleation width do not, and are marked. For those, use a law whose stress rises with slip rate: for gouge, form = "reduced", short of a very high confinement.'
  );
}

export function supershearWarning(time: number, speed: number, shearWaveSpeed: number): string {
  return `The front of the earthquake at ${rounded(time, 8)} s ran at ${rounded(speed)} m/s, faster than the shear wave at ${rounded(shearWaveSpeed)} m/s, which antiplane slip cannot do. Either the grid set its speed, or it broke in several places at once. Its rupture speed is marked, as is any later one like it. Check it with \`gouge verify\`.`;
}
