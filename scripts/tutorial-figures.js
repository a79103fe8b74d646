// Redraws the pictures of the introduction and the tutorials, from the scenarios that their pages print.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import {
  agingLaw,
  convertToRateState,
  gougeLaw,
  renderSvg,
  runReport,
  runScenario,
  simulateShearTest,
  simulateSlider,
} from "gouge";
import { layerSketch, SKETCH_HEIGHT } from "./layer-sketch.js";

const [BLUE, RED, GREEN] = ["#0072b2", "#d55e00", "#009e73"];
const TIME = { label: "Time", measure: "time" };
const SLIP = { label: "Slip", measure: "length" };
const DEPTH = { label: "Depth", measure: "length", reverse: true, range: [0, 40e3] };
const FRICTION = { label: "Friction" };
const DILATION = { label: "Change of thickness", unit: "µm" };

const scratch = mkdtempSync(join(tmpdir(), "gouge-tutorials-"));
const cli = resolve("dist/cli.js");
const gouge = (line) => execFileSync(process.execPath, [cli, ...line.split(" ")], { cwd: scratch });
const run = (file) => runScenario(readFileSync(join(scratch, file), "utf8"));
const save = (name, svg) => writeFileSync(`docs/figures/${name}.svg`, svg);
const chart = (title, x, y, lines) => ({ id: "tutorial", title, x, y, lines });
const dilation = ({ thickness }) => thickness.map((value) => 1e6 * (value - thickness[0]));

/** Saves a page's scenarios, and runs its commands that write more. */
function follow(page) {
  const text = readFileSync(`docs/${page}.md`, "utf8");
  for (const [, block, file] of text.matchAll(/^```toml\n(# (\S+)\n.*?)^```/gms))
    writeFileSync(join(scratch, file), block);
  for (const [, line] of text.matchAll(/^gouge ((?:convert|examples) .*)/gm)) gouge(line);
}

/** Douglas and Peucker's thinning, to a thousandth of each axis. It keeps the files small. */
function thinned(line) {
  const [x, y] = [line.x, line.y].map((values) => {
    const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
    return Array.from(values, (value) => value / (sorted.at(-1) - sorted[0] || 1));
  });
  const keep = y.map((value, i) => Number.isNaN(y[i - 1] + value + y[i + 1]));
  const split = (from, to) => {
    const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
    let [farthest, most] = [0, 1e-3 * Math.hypot(dx, dy)];
    for (let i = from + 1; i < to; i++) {
      const off = Math.abs(dx * (y[i] - y[from]) - dy * (x[i] - x[from]));
      if (off > most) [farthest, most] = [i, off];
    }
    if (!farthest) return;
    keep[farthest] = true;
    split(from, farthest);
    split(farthest, to);
  };
  const ends = keep.flatMap((kept, i) => (kept ? [i] : []));
  for (let k = 1; k < ends.length; k++) split(ends[k - 1], ends[k]);
  return { ...line, x: line.x.filter((_, i) => keep[i]), y: line.y.filter((_, i) => keep[i]) };
}

const draw = (charts, options) =>
  renderSvg(
    charts.map((each) => ({ ...each, lines: each.lines.map(thinned) })),
    { width: 480, height: 320, ...options },
  );

async function contours(file, title, y) {
  const { charts } = runReport(await run(file), { title, model: "fault-1d" });
  const found = charts.find(({ id }) => id === "slip-contours");
  return { ...found, y: y ?? found.y, title: `${title}: ${found.title.toLowerCase()}`, wide: false };
}

function introduction() {
  const [velocity, normalStress, width, height] = [1e-6, 10e6, 330, 300];
  const layer = gougeLaw({ thickness: 3e-3, preconsolidation: normalStress });
  const aging = agingLaw(convertToRateState(layer, { slipRate: velocity, normalStress }));
  const laws = [
    { name: "Gouge", color: BLUE, law: layer },
    { name: "Aging law", color: RED, law: aging, style: "dashed" },
  ];
  const lead = { velocity, slip: 4e-5 };
  const steps = laws.map(({ law, ...line }) => {
    const loading = [lead, { velocity: 10 * velocity, slip: 16e-5 }];
    const times = Array.from({ length: 561 }, (_, k) => (k ? k / 10 + 1e-6 : 0)).slice(0, -1);
    return { line, ...simulateShearTest({ law, normalStress, loading, output: { times } }).series };
  });
  const rests = Array.from({ length: 21 }, (_, k) => 10 ** (k / 4));
  const healing = laws.map(({ law, ...line }) => {
    const y = rests.map((duration) => {
      const loading = [lead, { velocity: 0, duration }, { velocity, slip: 2e-4 }];
      const { figures, series } = simulateSlider({ law, normalStress, stiffness: 5e10, loading });
      return figures.peakFriction - series.friction[0];
    });
    return { ...line, x: rests, y };
  });
  const friction = steps.map(({ line, slip, friction }) => ({ ...line, x: slip, y: friction }));
  const thickness = [{ ...steps[0].line, x: steps[0].slip, y: dilation(steps[0]) }];
  const rest = { label: "Length of the rest", unit: "s", log: true };
  const charts = renderSvg(
    [
      chart("Slide ten times faster: both rise and fall", SLIP, FRICTION, friction.map(thinned)),
      chart("In that step, gouge dilates", SLIP, DILATION, thickness.map(thinned)),
      chart("Rest, then slide: the laws part", rest, { label: "Friction gained" }, healing),
    ],
    { columns: 3, width, height },
  );
  const size = `width="${3 * width}" height="${height + SKETCH_HEIGHT}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${3 * width} ${height + SKETCH_HEIGHT}">
<title>Gouge and Dieterich-Ruina friction</title>
<rect ${size} fill="#fff"/>
${layerSketch(width)}
<g transform="translate(0 ${SKETCH_HEIGHT})">${charts}</g>
</svg>
`;
}

async function slider(file, along, axis) {
  const { series } = await run(file);
  return draw([
    chart("Friction", axis, FRICTION, [{ x: series[along], y: series.friction }]),
    chart("The layer", axis, DILATION, [{ x: series[along], y: dilation(series) }]),
  ]);
}

save("introduction", introduction());

follow("tutorial-first");
save("slider-events", await slider("stick-slip.toml", "time", TIME));
save("slider-steps", await slider("steps.toml", "slip", SLIP));
save("fault-patch", draw([await contours("patch.toml", "A patch in gouge")], { width: 800, height: 360 }));

follow("tutorial-swap");
const faults = [
  await contours("aging.toml", "Aging law", DEPTH),
  await contours("gouge.toml", "Gouge", DEPTH),
];
save("swap-fault", draw(faults, { height: 400 }));
const matches = [];
for (const [file, name, color] of [
  ["slider.toml", "Aging law", RED],
  ["local.toml", "Gouge, matched at 1 µm/s", BLUE],
  ["range.toml", "Gouge, matched up to 0.1 m/s", GREEN],
]) {
  const { series } = await run(file);
  matches.push({ name, color, x: series.time, y: series.friction });
}
save(
  "swap-slider",
  draw([chart("One slider, with the aging law and two matches", TIME, FRICTION, matches)], { width: 800 }),
);
rmSync(scratch, { recursive: true });
