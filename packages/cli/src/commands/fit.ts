import { join, parse } from "node:path";
import { InputError } from "@gouge/core";
import type { Quantity } from "@gouge/core/internal";
import {
  type ChangeFit,
  type FitLaw,
  type FitOptions,
  type FrictionFit,
  fitFriction,
  fitOedometer,
  type LabRecord,
  type OedometerFit,
  type RankedLaw,
  rankLaws,
  readRecord,
} from "@gouge/lab";
import { MAX_TABLE_BYTES } from "@gouge/lab/internal";
import type { Report } from "@gouge/report";
import { fitReport, fitTables, oedometerReport, reportHtml } from "@gouge/report/internal";
import { inContext } from "../errors.js";
import { locateInput } from "../scenario/examples.js";
import { Complaint, readQuantity } from "../scenario/fields.js";
import { scenarioText } from "../scenario/load.js";
import { SCENARIO_VERSION } from "../scenario/schema.js";
import { readInput, readStored, writeAtomic, writeStored } from "../store/files.js";
import { chooseFolder, type FolderOptions, inFolder, OWNED, refuseEarlierResults } from "../store/folder.js";
import { say, sayTable, sayWhere, warn } from "../terminal/messages.js";

export interface FitFlags extends FolderOptions, Pick<FitOptions, "states" | "form" | "together" | "window"> {
  law: FitLaw | "all";
  thickness: boolean;
  fix?: Record<string, string>;
  bound?: Record<string, string>;
  column?: Record<string, string>;
  unit?: Record<string, string>;
  normalStress?: number;
  decimal?: "." | ",";
  encoding?: string;
  sheet?: string;
}

/** fit.json. For a record with one step, or with --together, that fit's values also stand at the top. */
type StoredFit = { title: string } & (
  | ({ kind: "oedometer" } & OedometerFit)
  | ({ kind: "friction"; ranking?: RankedLaw[] } & FrictionFit)
);

const QUANTITY_OF: Record<string, Quantity> = {
  dc: "length",
  dc2: "length",
  thickness: "length",
  stiffness: "stiffness",
  preconsolidation: "stress",
  referenceRate: "rate",
};

export async function fit(source: string, flags: FitFlags): Promise<number> {
  const path = locateInput(source, ".csv");
  const options = fitOptions(flags);
  const folder = chooseFolder(`${parse(path).name}-fit`, flags);
  refuseEarlierResults(folder, OWNED.fit, flags);
  const record = await inContext(source, () =>
    readRecord(readInput(path, MAX_TABLE_BYTES), { ...flags, columns: flags.column, units: flags.unit }),
  );
  const used = record.used.map(({ role, column, unit, assumed }) => [
    role,
    column,
    unit === "1" ? "none" : `${unit}${assumed ? " (assumed)" : ""}`,
  ]);
  sayTable({
    title: `Columns used, over ${record.normalStress.length} rows`,
    columns: ["As", "Column", "Unit"],
    rows: used,
  });
  record.warnings.forEach(warn);

  const stored = await inContext(source, () => fitRecord(parse(path).base, record, flags.law, options));
  const report = reportOf(stored);
  await inFolder(folder, OWNED.fit, flags, () => {
    writeStored(join(folder, "fit.json"), {
      ...(stored.kind === "friction" && stored.overall && { ...stored.overall, curves: undefined }),
      ...stored,
      columns: record.used,
    });
    writeAtomic(
      join(folder, "fitted.toml"),
      stored.kind === "friction" ? sliderScenario(stored) : oedometerScenario(stored),
    );
    writeAtomic(join(folder, "report.html"), reportHtml(report));
  });
  for (const table of stored.kind === "friction"
    ? fitTables(stored, stored.ranking)
    : report.tables.slice(0, 1))
    sayTable(table);
  report.warnings.forEach(warn);
  say(`\n${report.verdict}`);
  sayWhere(folder);
  return 0;
}

function fitOptions({
  fix = {},
  bound = {},
  states,
  form,
  together,
  window,
  thickness,
}: FitFlags): Omit<FitOptions, "law"> {
  const read = (flag: string, name: string, text: string): number => {
    try {
      return readQuantity(text, QUANTITY_OF[name] ?? "number");
    } catch (error) {
      throw error instanceof Complaint ? new InputError(`${flag} ${name}: ${error.message}.`) : error;
    }
  };
  const bounds = Object.entries(bound).map(([name, text]) => {
    const ends = text.split(":");
    if (ends.length !== 2) throw new InputError(`--bound ${name} needs LOW:HIGH, such as dc=1um:50um.`);
    return [name, ends.map((end) => read("--bound", name, end))];
  });
  const fixed = Object.entries(fix).map(([name, text]) => [name, read("--fix", name, text)]);
  return {
    states,
    form,
    together,
    window,
    useThickness: thickness,
    fix: Object.fromEntries(fixed),
    bounds: Object.fromEntries(bounds),
  };
}

function fitRecord(
  title: string,
  record: LabRecord,
  law: FitFlags["law"],
  options: Omit<FitOptions, "law">,
): StoredFit {
  if (record.kind === "oedometer") {
    if (law !== "gouge" && law !== "all")
      throw new InputError(
        `This is an oedometer record, and the ${law} law says nothing of compaction. Use --law gouge.`,
      );
    if (Object.keys({ ...options.fix, ...options.bounds }).length > 0)
      throw new InputError("--fix and --bound apply to friction records, and this is an oedometer record.");
    return { title, kind: "oedometer", ...fitOedometer(record) };
  }
  if (law !== "all") return { title, kind: "friction", ...fitFriction(record, { ...options, law }) };
  const ranking = rankLaws(record, options);
  return { title, kind: "friction", ...ranking[0].fit, ranking };
}

function reportOf(stored: StoredFit): Report {
  return stored.kind === "friction"
    ? fitReport(stored.title, stored, stored.ranking)
    : oedometerReport(stored.title, stored);
}

export function storedFitReport(folder: string): Report {
  return reportOf(readStored<StoredFit>(join(folder, "fit.json")));
}

function header(title: string, what: string, undetermined: object): string {
  const names = Object.keys(undetermined).filter((name) => /^\w+$/.test(name));
  const caution =
    names.length > 0
      ? `\nThe data do not determine ${names.join(", ")}. Such values only make the scenario run.`
      : "";
  return `Fitted to ${what} of ${title}. Values are in SI units.${caution}`;
}

/** The best constrained step, or hold, as a spring-slider. */
function sliderScenario({ title, steps, holds, overall }: StoredFit & FrictionFit): string {
  const doubt = ({ undetermined }: ChangeFit): number => Object.keys(undetermined).length;
  const [best] = [...steps, ...holds].sort((a, b) => doubt(a) - doubt(b) || a.rms - b.rms);
  const { velocityBefore, velocityAfter, holdDuration, normalStress, friction, parameters, curves } = best;
  const slip = curves[0].travel[curves[0].travel.length - 1];
  const loading = [
    { velocity: velocityBefore, slip: slip / 5 },
    ...(holdDuration > 0 ? [{ velocity: 0, duration: holdDuration }] : []),
    { velocity: velocityAfter, slip },
  ];
  const scenario = {
    formatVersion: SCENARIO_VERSION,
    model: "spring-slider",
    normalStress,
    friction,
    slider: { stiffness: parameters.stiffness },
    initial: { slipRate: velocityBefore },
    loading,
  };
  return scenarioText(
    scenario,
    header(title, overall ? "all" : `the change at ${best.time.toFixed(2)} s`, best.undetermined),
  );
}

function oedometerScenario({
  title,
  parameters: { referenceStrain, preconsolidation },
  undetermined,
  curve,
}: StoredFit & OedometerFit): string {
  const friction = {
    law: "gouge",
    thickness: 0.02,
    preconsolidation,
    referenceStrain: Math.min(0.5, referenceStrain),
  };
  const loading = [curve.normalStress[2], 0].map((normalStress) => ({ normalStress, duration: 86_400 }));
  return scenarioText(
    { formatVersion: SCENARIO_VERSION, model: "oedometer", friction, loading },
    header(title, "the first loading", { ...undetermined, thickness: "" }),
  );
}
