// A plane's maps for ParaView: an image for each frame, and the collection that gives them their times.

import { rmSync } from "node:fs";
import { join } from "node:path";
import type { PlaneMaps } from "@gouge/fault-2d";
import { storedFields } from "./fields-store.js";
import { makeFolder, writeAtomic } from "./files.js";

const FRAMES = "fields-vtk";

const vtkFile = (type: string, body: string): string =>
  `<?xml version="1.0"?>\n<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n${body}</VTKFile>\n`;

/** Single precision, after its length in bytes. */
function encoded(values: Float64Array): string {
  const words = new Float32Array(1 + values.length);
  words.set(values, 1);
  new Uint32Array(words.buffer)[0] = 4 * values.length;
  return Buffer.from(words.buffer).toString("base64");
}

/** The image lies in VTK's x–y plane with y = −z, so that it opens upright. Each kept cell is a cell of it. */
function image({ x, z, values }: PlaneMaps, frame: number): string {
  const [dx, dz] = [x, z].map((centres) => (centres.length > 1 ? centres[1] - centres[0] : 2 * centres[0]));
  const extent = `0 ${x.length} 0 ${z.length} 0 0`;
  const arrays = Object.entries(values).map(([name, { data }]) => {
    const upwards = new Float64Array(x.length * z.length);
    for (let row = 0; row < z.length; row++) {
      const start = ((frame + 1) * z.length - 1 - row) * x.length;
      upwards.set(data.subarray(start, start + x.length), row * x.length);
    }
    return `<DataArray type="Float32" Name="${name}" format="binary">${encoded(upwards)}</DataArray>\n`;
  });
  const place = `Origin="${x[0] - dx / 2} ${-(z[z.length - 1] + dz / 2)} 0" Spacing="${dx} ${dz} 1"`;
  return vtkFile(
    "ImageData",
    `<ImageData WholeExtent="${extent}" ${place}>\n<Piece Extent="${extent}">\n<CellData>\n${arrays.join("")}</CellData>\n</Piece>\n</ImageData>\n`,
  );
}

/** From the maps in the Zarr store `store`. Unless they are `wanted`, it only removes those of a shorter run. */
export function writeVtk(folder: string, store: string, wanted: boolean): void {
  for (const name of ["fields.pvd", FRAMES]) rmSync(join(folder, name), { recursive: true, force: true });
  if (!wanted) return;
  makeFolder(join(folder, FRAMES));
  const entries: string[] = [];
  for (const maps of storedFields<PlaneMaps>(store))
    maps.time.forEach((time, frame) => {
      const file = `${FRAMES}/${String(entries.length).padStart(6, "0")}.vti`;
      writeAtomic(join(folder, file), image(maps, frame));
      entries.push(`<DataSet timestep="${time}" file="${file}"/>\n`);
    });
  writeAtomic(
    join(folder, "fields.pvd"),
    vtkFile("Collection", `<Collection>\n${entries.join("")}</Collection>\n`),
  );
}
