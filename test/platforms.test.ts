import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { preloading, workspace } from "./support/cli.js";

const { start, json, files } = workspace();
const { engines } = JSON.parse(readFileSync("package.json", "utf8"));

/** The first minor version of Node 20 and of Node 22 with each of the newer things that Gouge uses. */
const SINCE = {
  "zlib.crc32": { 20: 15, 22: 2 },
  "--disable-wasm-trap-handler": { 20: 15, 22: 2 },
  "process.getBuiltinModule": { 20: 16, 22: 3 },
};

test("engines admits no Node that lacks what Gouge uses, as all of Node 21 does", () => {
  const [, ...minors] = engines.node.match(/^\^20\.(\d+)\.0 \|\| >=22\.(\d+)\.0$/);
  const lacking = Object.entries(SINCE).filter(([, since]) => minors[0] < since[20] || minors[1] < since[22]);
  expect(lacking).toEqual([]);
});

test("a Node that is too old is told so", async () => {
  const env = preloading('import zlib from "node:zlib"; delete zlib.crc32;');
  const { status, stderr } = await start(["run", "creep"], env).done;
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining(`too old for Gouge. Install one of ${engines.node}`),
  ]);
});

/** As Windows does while another program has the file open. */
const refusingRenames = (times) =>
  preloading(`
    import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    const { renameSync } = fs;
    let tries = 0;
    fs.renameSync = (from, to) => {
      if (tries++ < ${times})
        throw Object.assign(new Error("refused"), { code: ["EPERM", "EACCES", "EBUSY"][tries % 3], syscall: "rename" });
      tries = 0;
      renameSync(from, to);
    };
    syncBuiltinESMExports();`);

test("a rename that is refused for a while is tried again", async () => {
  const result = await start(["run", "creep", "--out", "busy"], refusingRenames(3)).done;
  expect(result).toMatchObject({ status: 0, stderr: "" });
  expect(json("busy", "summary.json").status).toBe("complete");
});

test("one that is refused for good is an error, and leaves nothing behind", async () => {
  const result = await start(["run", "creep", "--out", "held"], refusingRenames(Infinity)).done;
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Error: Cannot write to held/) });
  expect(files("held")).toEqual({});
});
