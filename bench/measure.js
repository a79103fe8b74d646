import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "smol-toml";

export const YEAR = 365.25 * 86_400;
export const scratch = mkdtempSync(join(tmpdir(), "gouge-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const PEAK_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Wall and CPU seconds of a whole command. */
export function timed(command, options = {}) {
  const started = performance.now();
  const { stdout, stderr, status } = spawnSync("sh", ["-c", '"$@" >/dev/null && times', "sh", ...command], {
    cwd: scratch,
    encoding: "utf8",
    ...options,
  });
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  const cpu = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
    (sum, [, minutes, seconds]) => sum + 60 * minutes + Number(seconds),
    0,
  );
  return { wall: (performance.now() - started) / 1000, cpu, stderr };
}

export function gouge(...args) {
  const { stderr, ...times } = timed([process.execPath, "--import", PEAK_MEMORY, CLI, ...args]);
  return { ...times, megabytes: Number(stderr.match(/peak (\d+)\s*$/)[1]) / 1024 };
}

/** A bundled scenario, its outputs included, with changes one table deep. */
export function scenario(name, changes = {}) {
  const base = parse(readFileSync(new URL(`../examples/${name}.toml`, import.meta.url), "utf8"));
  for (const [key, value] of Object.entries(changes))
    base[key] = typeof value === "object" && !Array.isArray(value) ? { ...base[key], ...value } : value;
  return base;
}

/** `gouge run` with all its outputs, and the summary that it wrote. */
export function run(content) {
  writeFileSync(join(scratch, "scenario.json"), JSON.stringify(content));
  const times = gouge("run", "scenario.json", "--out", "out", "--overwrite");
  return { ...times, ...JSON.parse(readFileSync(join(scratch, "out", "summary.json"), "utf8")) };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** `--rounds` changes it. */
export const method = { rounds: 3 };

/**
 * Every timing goes through here. Rounds take the contenders in turn, so that a busy moment slows them alike.
 * A contender gives a number, and gets its median; or a timed command, and gets the one of median CPU time, with their `spread`.
 */
export function inTurn(...contenders) {
  const rounds = Array.from({ length: method.rounds }, () => contenders.map((contender) => contender()));
  return contenders.map((_, k) => {
    const results = rounds.map((round) => round[k]);
    if (typeof results[0] === "number") return median(results);
    results.sort((a, b) => a.cpu - b.cpu);
    return { ...results[results.length >> 1], spread: [results[0].cpu, results.at(-1).cpu] };
  });
}

export const runsInTurn = (...contents) => inTurn(...contents.map((content) => () => run(content)));

/** Median wall seconds of each command line, given as its arguments. */
export const commandsInTurn = (...commands) => inTurn(...commands.map((args) => () => gouge(...args).wall));

export const figure = (value) => String(Number(value.toPrecision(3)));

export const cpuText = ({ cpu, spread }) => `${figure(cpu)} s of CPU (${spread.map(figure).join(" to ")})`;

export const runText = (result) =>
  `${cpuText(result)} and ${figure(result.megabytes)} MB; ${result.statistics.steps} steps, ${result.statistics.evaluations} evaluations`;

export function print(work, measured) {
  console.log(`| ${work} | ${measured} |`);
}
