import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { subset } from "semver";
import { expect, test } from "vitest";
import { preloading, workspace } from "./support/cli.js";

const { start, json, files } = workspace();
const { engines } = JSON.parse(readFileSync("package.json", "utf8"));

/** The versions of Node with each of the newer things that Gouge uses. */
const SINCE = {
  "zlib.crc32": "^20.15.0 || >=22.2.0",
  "--disable-wasm-trap-handler": "^20.15.0 || >=22.2.0",
  "process.getBuiltinModule": "^20.16.0 || >=22.3.0",
};

/** The name and the versions of Node of every package that this one depends on, however indirectly. */
function rangesUnder(folder, keys = ["dependencies"], seen = new Set()) {
  const own = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const places = createRequire(join(folder, "package.json")).resolve.paths("any");
  const below = keys
    .flatMap((key) => Object.keys(own[key] ?? {}))
    .flatMap((name) => {
      const found = realpathSync(places.map((place) => join(place, name)).find(existsSync));
      return seen.has(found) ? [] : rangesUnder(found, undefined, seen.add(found));
    });
  return [[own.name, own.engines?.node ?? "*"], ...below];
}

test("engines admits no Node that lacks what Gouge uses, or that a dependency refuses", () => {
  // An install from git builds, so the tools count too.
  const ranges = [
    ...Object.entries(SINCE),
    ...rangesUnder(process.cwd(), ["dependencies", "devDependencies"]),
  ];
  expect(ranges.map(([name]) => name)).toContain("eslint-visitor-keys");
  expect(ranges.filter(([, range]) => !subset(engines.node, range))).toEqual([]);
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
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Error: Cannot write to held.*no checkpoint.*--overwrite/),
  });
  expect(files("held")).toEqual({});
});
