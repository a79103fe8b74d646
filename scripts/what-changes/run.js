// Remakes the tables and figures of docs/what-changes.md: node scripts/what-changes/run.js [SECTION...]
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { renderSvg } from "gouge/report";
import { LAWS } from "./laws.js";
import { PAGE, rewritten } from "./page.js";

const SECTIONS = [
  "recurrence",
  "nucleation",
  "breakdown-work",
  "statistics",
  "triggering",
  "injection",
  "repeaters",
  "lead",
];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !SECTIONS.includes(name));
if (unknown) {
  console.error(`There is no section "${unknown}". Choose from: ${SECTIONS.join(", ")}.`);
  process.exit(2);
}

const brief = (number) => Number(number.toPrecision(2));

for (const name of asked.length > 0 ? asked : SECTIONS) {
  const { heading, study } = await import(`./${name}.js`);
  const { rows = [], charts, layout } = study();
  writeFileSync(`docs/figures/changes-${name}.svg`, renderSvg(charts, { height: 340, ...layout }));
  if (heading) writeFileSync(PAGE, rewritten(readFileSync(PAGE, "utf8"), heading, rows));
  console.log(
    `${name}: each value, then its changes on the finer grid (if any) and at the tighter tolerance`,
  );
  for (const row of rows) {
    console.log(`  ${row.label}`);
    for (const law of LAWS.filter((law) => row[law])) {
      const { value, changes, sampling } = row[law];
      const scatter = sampling === undefined ? "" : `; sampling error ${brief(sampling)}`;
      console.log(`    ${law}: ${value.toPrecision(4)}; ${changes.map(brief).join(", ")}${scatter}`);
    }
  }
}
execFileSync("npx", ["biome", "format", "--write", PAGE]);
