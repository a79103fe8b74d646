// These see the last commit, not the working tree.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { blocksOf, PAGES } from "../support/manual.js";

const { path, write } = workspace();
const LONG = 1_500_000;

/** As in a new terminal, with nothing of this test run in its environment. */
function shell(folder, script) {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|GOUGE_|NODE_ENV|INIT_CWD|npm_(package|lifecycle|config_local))/.test(name),
  );
  const folders = [
    path("global", "bin"),
    ...process.env.PATH.split(delimiter).filter((entry) => !entry.includes("node_modules")),
  ];
  const env = {
    ...Object.fromEntries(kept),
    PATH: folders.join(delimiter),
    npm_config_prefix: path("global"),
  };
  const { status, stdout, stderr } = spawnSync("sh", ["-ec", script], {
    cwd: path(folder),
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  expect(status, `${script}\n${stdout.slice(-3000)}\n${stderr.slice(-3000)}`).toBe(0);
  return stdout;
}

beforeAll(() => {
  mkdirSync(path("global", "lib"), { recursive: true });
  expect(spawnSync("git", ["clone", "--quiet", process.cwd(), path("clone")]).status).toBe(0);
});

test("the manual's commands work in a fresh clone", { timeout: LONG }, () => {
  const printed = PAGES.flatMap(blocksOf)
    .filter(({ needs }) => needs === "clone")
    .map(({ text }) => shell("clone", text));
  expect(printed[0]).toMatch(/The fault sticks and slips: 6 earthquakes/);
  const comparison = blocksOf("README.md").find(({ language }) => language === "text");
  for (const line of comparison.text.trim().split("\n")) expect(printed[1]).toContain(line.trim());
  expect(printed[2]).toMatch(/gouge-fault +Earthquake cycles/);
  expect(shell("clone", "npm start -- stability creep")).toMatch(/should creep/);
  expect(shell("clone", "git status --porcelain")).toBe("");
});

test("npm pack works in a clone in which nothing was installed, even as a dry run", { timeout: LONG }, () => {
  expect(spawnSync("git", ["clone", "--quiet", process.cwd(), path("bare")]).status).toBe(0);
  const [{ files }] = JSON.parse(shell("bare", "npm pack --dry-run --json"));
  expect(files.map((file) => file.path)).toContain("dist/cli.js");
});

const PROGRAM = `
import { gougeLaw, InputError, runScenario, type Scenario } from "gouge";
import { agingLaw, type FrictionLaw, theory } from "gouge/core";
import { simulateFault } from "gouge/fault-1d";
import { simulateShearTest } from "gouge/lab";
import { renderSvg } from "gouge/report";
import { checkScenario } from "gouge/scenario";
import { simulateSlider } from "gouge/spring-slider";

const law: FrictionLaw<number> = agingLaw({ a: 0.01, b: 0.005, dc: 0.01 });
const point = { law, normalStress: 1e7, loading: [{ velocity: 1e-6, duration: 10 }] };
const friction: Float64Array = simulateSlider({ ...point, stiffness: 1e9 }).series.friction;
const rock = { length: 1e3, cells: 10, shearModulus: 3e10, shearWaveSpeed: 3e3, plateRate: 1e-9, duration: 1e9 };
const slip: number | undefined = simulateFault({ ...point, ...rock, geometry: "finite" }).fields?.values.slip.get(0, 0);
// @ts-expect-error The declarations know that a stiffness is needed.
export const incomplete = () => simulateSlider(point);
const scenario: Scenario = checkScenario({ model: "shear-test", normalStress: "10 MPa", loading: point.loading, friction: { law: "slip", a: 0.01, b: 0.005, dc: 0.01 } });
const run: Float64Array = (await runScenario(scenario, { set: { "friction.f0": 0.7 } })).series.friction;
// @ts-expect-error And that a layer has a thickness.
export const thin = () => gougeLaw({ confinement: 1 });
// @ts-expect-error And that only a fault has a duration.
export const duration: number = scenario.duration;
try { checkScenario({}); } catch (error) { console.log(run[0].toFixed(1), error instanceof InputError); }
console.log(friction[0].toFixed(1), slip, typeof simulateShearTest, typeof renderSvg, typeof theory.tractions);
`;

test.each([
  ["a tarball", () => `../clone/${shell("clone", "npm pack --silent").trim().split("\n").at(-1)}`],
  ["git", () => `git+${decodeURI(pathToFileURL(path("clone")).href)}`],
])("installed from %s, it gives the command and typed imports", { timeout: LONG }, (name, source) => {
  mkdirSync(path(name));
  write(`${name}/package.json`, '{ "type": "module" }');
  write(`${name}/use.ts`, PROGRAM);
  shell(name, `npm install "${source()}"`);
  expect(shell(name, "npx --no gouge run gouge-fault")).toMatch(/6 earthquakes/);
  expect(shell(name, "npx --no gouge report results/gouge-fault --svg")).toMatch(/slip-contours/);
  expect(existsSync(path(name, "node_modules/echarts"))).toBe(false);
  const hdf5 = resolve("packages/lab/test/binary/channels.h5");
  expect(shell(name, `npx --no gouge measure "${hdf5}"`)).toMatch(/over 48 rows/);
  const bytes = readdirSync(path(name, "node_modules"), { recursive: true })
    .map((file) => lstatSync(path(name, "node_modules", file)))
    .reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
  expect(bytes).toBeLessThan(35e6);
  expect(readFileSync(path(name, "node_modules/gouge/dist/THIRD-PARTY-LICENSES.txt"), "utf8")).toMatch(
    /Apache License.*--- NOTICE ---\s+Apache ECharts/s,
  );
  expect(
    shell(
      name,
      `"${resolve("node_modules/.bin/tsc")}" --strict --module nodenext --target es2022 use.ts && node use.js`,
    ),
  ).toBe("0.7 true\n0.6 0 function function function\n");
});
