import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { InputError } from "@gouge/core";
import { readRecord } from "@gouge/lab";
import fc from "fast-check";
import { expect, test } from "vitest";

const file = (name) => readFileSync(new URL(`binary/${name}`, import.meta.url));
const rows = Array.from({ length: 48 }, (_, i) => i);

function expectWhole({ time, displacement, friction, normalStress, warnings }) {
  expect([...time]).toEqual(rows.map((i) => i / 4));
  expect([...displacement]).toEqual(rows.map((i) => expect.closeTo(2.5e-6 * i, 15)));
  expect([...friction]).toEqual(rows.map((i) => 0.5 + i / 1024));
  expect([...normalStress]).toEqual(rows.map(() => 1e7));
  expect(warnings).toEqual([]);
}

test.each([
  ["vectors.mat"],
  ["matrix.mat"],
  ["runs.mat", "b"],
  ["v73.mat"],
  ["channels.h5"],
  ["tables.h5", "compound"],
  ["tables.h5", "/wide"],
])("%s is read", async (name, sheet = undefined) => expectWhole(await readRecord(file(name), { sheet })));

function xlook(slots, write, width, units = ["sec", "mic", ".", "MPa"]) {
  const channels = {
    Time: (i) => i / 4,
    LP_disp: (i) => 2.5 * i,
    mu: (i) => 0.5 + i / 1024,
    Nor_stress: () => 10,
  };
  const bytes = Buffer.alloc(36 + 84 * slots + 4 * 48 * width);
  bytes.writeInt32BE(48, 20);
  bytes.writeInt32BE(4, 24);
  for (let slot = 0; slot < slots; slot++) bytes.write("no_val", 36 + 84 * slot);
  // An empty slot among the others holds no rows.
  for (const [k, [name, value]] of Object.entries(channels).entries()) {
    const at = 36 + 84 * 2 * k;
    bytes.write(`${name}\0?`, at);
    bytes.write(units[k], at + 13);
    bytes.writeInt32BE(48, at + 80);
    for (const i of rows) bytes[write](value(i), 36 + 84 * slots + width * (48 * k + i));
  }
  return bytes;
}

test.each([
  [16, "writeFloatBE", 4],
  [32, "writeFloatBE", 4],
  [32, "writeDoubleLE", 8],
  [32, "writeDoubleBE", 8],
])("an xlook file with %d slots, by %s, is read", async (...layout) =>
  expectWhole(await readRecord(xlook(...layout))),
);

/** A packed variable that says it holds a gigabyte. */
function hugeMat() {
  const packed = deflateSync(Buffer.from(new Uint32Array([14, 2 ** 30, 0, 0]).buffer));
  return Buffer.concat([
    file("runs.mat").subarray(0, 128),
    Buffer.from(new Uint32Array([15, packed.length]).buffer),
    packed,
  ]);
}

test.each([
  ["several runs", file("runs.mat"), undefined, "Choose with --sheet, from: a (48 rows), b (48 rows)"],
  ["an unknown table", file("runs.mat"), "c", "There is no table c"],
  ["ten billion rows", file("tables.h5"), "huge", "10000000000 rows"],
  ["a huge variable", hugeMat(), undefined, "once unpacked"],
  ["a plug-in's packing", file("tables.h5"), "lzf", "Save it with gzip"],
  [
    "half an HDF5 file",
    file("channels.h5").subarray(0, 3000),
    undefined,
    "HDF5 file is damaged or cut short",
  ],
  [
    "half a MATLAB file",
    file("vectors.mat").subarray(0, 900),
    undefined,
    "MATLAB file is damaged or cut short",
  ],
  [
    "a wrong checksum",
    file("runs.mat").map((byte, i, all) => (i === all.length - 1 ? ~byte : byte)),
    "b",
    "cannot be unpacked",
  ],
  [
    "half an xlook file",
    xlook(16, "writeFloatBE", 4).subarray(0, 1700),
    undefined,
    "xlook file is damaged or cut short",
  ],
  ["raw counts", xlook(16, "writeFloatBE", 4, ["sec", "bits", "bits", "bits"]), undefined, "is raw"],
])("%s: refused with the cause", async (_, bytes, sheet, message) => {
  await expect(readRecord(bytes, { sheet })).rejects.toThrow(message);
});

test.each(["vectors.mat", "v73.mat", "channels.h5"])(
  "%s with a wrong byte is read or refused, and harms no later file",
  async (name) => {
    await fc.assert(
      fc.asyncProperty(fc.nat(file(name).length - 1), fc.nat(255), async (at, byte) => {
        const outcome = await readRecord(file(name).fill(byte, at, at + 1)).catch((error) => error);
        expect(outcome instanceof InputError || outcome.time.length <= 48).toBe(true);
      }),
      { numRuns: 25 },
    );
    expectWhole(await readRecord(file(name)));
  },
);
