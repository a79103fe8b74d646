import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { crc32, deflateSync, inflateSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import * as zarr from "zarrita";
import { example, needs, workspace } from "./support/cli.js";

const { gouge, write, read, csv, path, exists, files } = workspace();
const PYTHON = "/usr/bin/python3";

/** Cells of 500 m. The aging law has those from 20 km to 30 km, and then the last ten. */
const scenario = (duration) => `${example("gouge-fault", {
  "cells = 400": "cells = 80",
  "1000 yr": duration,
  '["7.5 km", "16 km", "25 km"]': "[19900, 20000, 30000, 30200, 40000]",
})}seas = true
fields = { times = { from = 0, to = 1e6, count = 1001 } }
${[
  [20000, 30000],
  [35000, 40000],
]
  .map(
    ([from, to]) =>
      `[[segments]]\nfrom = ${from}\nto = ${to}\nfriction = { law = "aging", a = 0.02, b = 0.01, dc = 0.04 }`,
  )
  .join("\n")}
[[segments]]
from = 30100
to = 30240
friction = { law = "slip", a = 0.02, b = 0.01, dc = 0.04 }`;

beforeAll(() => {
  expect(gouge("run", write("mixed.toml", scenario("2e6 s")), "--out", "mixed").status).toBe(0);
});

test.each([
  ["before a segment", 1, "199", false],
  ["at its start", 2, "200", true],
  ["at its end", 3, "300", false],
  ["in a segment that holds no cell centre", 4, "302", false],
  ["at the end of the fault", 5, "400", true],
])("a SEAS station %s writes the state of the law that its cell has", (_, station, depth, isAge) => {
  const text = read("mixed", `fltst_dp${depth}`);
  const { state, thickness } = csv("mixed", `station-${station}.csv`).at(-1);
  expect([text.includes("State (log10 s)"), thickness === undefined]).toEqual([isAge, isAge]);
  expect(Number(text.trim().split(" ").at(-1))).toBe(isAge ? Math.log10(state) : state);
});

test("a quantity that a cell lacks is a missing value in the store", async () => {
  const store = {
    get: async (key) =>
      exists("mixed", "fields.zarr", key) ? readFileSync(path("mixed", "fields.zarr", key)) : undefined,
  };
  const thickness = await zarr.open.v2(zarr.root(store).resolve("thickness"), { kind: "array" });
  expect(thickness.fillValue).toBeNaN();
  for (const frame of [0, 1000]) {
    const { data } = await zarr.get(thickness, [frame, null]);
    expect(Array.from(data, Number.isNaN)).toEqual(
      Array.from(data, (_, i) => (i >= 40 && i < 60) || i >= 70),
    );
  }
});

test.skipIf(!needs("xarray and zarr", spawnSync(PYTHON, ["-c", "import xarray, zarr"]).status === 0))(
  "xarray leaves it out of its statistics",
  () => {
    const program = `import sys, xarray
fields = xarray.open_zarr(sys.argv[1])
print(int(fields.thickness[0].count()), round(float(fields.thickness.min())), int(fields.slip[0].count()))`;
    const { stdout } = spawnSync(PYTHON, ["-c", program, path("mixed", "fields.zarr")], { encoding: "utf8" });
    expect(stdout).toBe("50 4 80\n");
  },
);

test("a store that holds 0 there, as the first release wrote it, is mended when its run goes on", () => {
  // That release compressed every store.
  const compressed = ["--set", "output.fields.compress=true"];
  gouge("run", write("shorter.toml", scenario("1.5e6 s")), "--out", "old", ...compressed);
  gouge("run", "mixed.toml", "--out", "unbroken", ...compressed);
  // That release kept no checksums of a finished run's files.
  const body = JSON.stringify({ ...JSON.parse(read("old/checkpoint.json")).body, seal: undefined });
  write("old/checkpoint.json", `{"formatVersion":1,"checksum":${crc32(body)},"body":${body}}`);
  const folder = "old/fields.zarr";
  for (const file of [".zmetadata", "thickness/.zarray"])
    write(`${folder}/${file}`, read(folder, file).replace('"NaN"', "null"));
  const chunks = readdirSync(path(folder, "thickness")).filter((file) => /^\d/.test(file));
  expect(chunks.length).toBe(2);
  for (const chunk of chunks) {
    // Shuffled: the last quarter holds each value's highest byte, which is 0x7f only in NaN here.
    const bytes = inflateSync(readFileSync(path(folder, "thickness", chunk)));
    const count = bytes.length / 4;
    const zeroed = bytes.map((byte, i) => (bytes[3 * count + (i % count)] === 0x7f ? 0 : byte));
    expect(zeroed.equals(bytes)).toBe(false);
    write(`${folder}/thickness/${chunk}`, deflateSync(zeroed));
  }
  expect(gouge("run", "mixed.toml", "--out", "old", "--resume").status).toBe(0);
  expect(files(folder)).toEqual(files("unbroken/fields.zarr"));
});
