import { readRecord } from "@gouge/lab";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { largestGap } from "../../../test/support/numbers.js";

const NAMES = ["Time (s)", "Displacement (µm)", "Friction", "Normal stress (MPa)"];
const ROWS = Array.from({ length: 8 }, (_, i) => [
  (1200.5 + i).toFixed(1),
  (8000.25 + 3 * i).toFixed(2),
  (0.6 + i / 100).toFixed(3),
  "20.5",
]);
const lines = (separator = ",", names = NAMES, cell = (text) => text) =>
  [names, ...ROWS.map((row) => row.map(cell))].map((row) => row.join(separator));
const utf8 = (all) => Buffer.from(all.join("\n"));
const comma = (text) => text.replace(".", ",");

function workbook(...sheets) {
  const cell = (text, j, i) =>
    Number.isNaN(Number(text))
      ? `<c r="${"ABCD"[j]}${i + 1}" t="inlineStr"><is><t>${text}</t></is></c>`
      : `<c r="${"ABCD"[j]}${i + 1}"><v>${text}</v></c>`;
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const files = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets>${sheets.map((_, k) => `<sheet name="S${k + 1}" sheetId="${k + 1}" r:id="r${k}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${sheets.map((_, k) => `<Relationship Id="r${k}" Type="${relations}/worksheet" Target="worksheets/sheet${k}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(
      sheets.map((rows, k) => [
        `xl/worksheets/sheet${k}.xml`,
        `<worksheet ${main}><sheetData>${rows.map((row, i) => `<row r="${i + 1}">${row.map((text, j) => cell(text, j, i)).join("")}</row>`).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
}

async function expectClean(bytes, options) {
  const record = await readRecord(bytes, options);
  ["time", "displacement", "friction", "normalStress"].forEach((name, j) => {
    const factor = [1, 1e-6, 1, 1e6][j];
    expect(
      largestGap(
        record[name],
        ROWS.map((row) => factor * row[j]),
      ) / factor,
      name,
    ).toBeLessThan(1e-9);
  });
  expect(record.warnings).toEqual([]);
}

test.each(
  Object.entries({
    "clean CSV": utf8(lines()),
    "a byte-order mark and CRLF": Buffer.from(`\ufeff${lines().join("\r\n")}\r\n\r\n`),
    "UTF-16": Buffer.from(`\ufeff${lines("\t").join("\r\n")}`, "utf16le"),
    "big-endian UTF-16 with no mark": Buffer.from(lines().join("\n"), "utf16le").swap16(),
    "Windows-1252": Buffer.from(lines().join("\r"), "latin1"),
    "semicolons and decimal commas": utf8(["sep=;", ...lines(";", NAMES, comma)]),
    "quoted decimal commas": utf8(lines(",", NAMES, (text) => `"${comma(text)}"`)),
    "thousands points": utf8(lines("\t", NAMES, (text) => comma(text).replace(/^(\d)(\d{3})/, "$1.$2"))),
    "aligned columns with spaces in names": utf8(lines("    ")),
    "single spaces and a commented header": utf8(lines(" ", ["# time_s", "lp_disp_um", "mu", "sigma_n_MPa"])),
    "titles, metadata and blank rows": utf8([
      'Run "p1',
      "Area, 25, 2",
      "",
      ...lines().toSpliced(3, 0, ",,,", "", "# paused"),
      "End of data",
    ]),
    "a row of units below": utf8(
      lines(",", ["TIME", "LOAD POINT DISPLACEMENT", "FRICTION COEFFICIENT", "NormalStress"]).toSpliced(
        1,
        0,
        "[s],[microns],[-],[MPA]",
      ),
    ),
    "a row of units above": utf8(["s,um,,MPa", ...lines(",", ["t", "disp", "µ", "normal stress"])]),
    "units in the cells": utf8(
      lines(
        ",",
        ["time", "slip", "friction", "normal stress"],
        (text, j) => text + [" s", " µm", "", "MPa"][j],
      ),
    ),
    "shear stress in place of friction": utf8([
      "time/s,Displ [um],tau (kPa),σn (MPa),note",
      ...ROWS.map((row) => `${row.with(2, row[2] * 20_500)},ok`),
    ]),
    "a workbook with notes on its first sheet": workbook([["Notes"]], [["Run 1"], NAMES, ...ROWS]),
  }),
)("%s reads like a clean file", (_, bytes) => expectClean(bytes));

describe("what is ambiguous is named, with the option that settles it", () => {
  test.each([
    [
      "an unknown unit",
      utf8(lines(",", NAMES.with(1, "Displacement (furlong)"))),
      /"furlong".*--unit displacement=/,
      { units: { displacement: "um" } },
    ],
    [
      "no unit",
      utf8(lines(",", NAMES.with(1, "Displacement"))),
      /"Displacement" names no unit.*--unit displacement=/,
      { units: { displacement: "um" } },
    ],
    [
      "two candidates",
      utf8(lines().map((line, i) => `${line},${i ? 1 : "LP disp (mm)"}`)),
      /"LP disp \(mm\)".*--column displacement=/,
      { columns: { displacement: "2" } },
    ],
    [
      "an unknown name",
      utf8(lines(",", NAMES.with(1, "LVDT3 (um)"))),
      /--column displacement=NAME.*"LVDT3 \(um\)"/,
      { columns: { displacement: "lvdt3" } },
    ],
    [
      "two sheets",
      workbook([NAMES, ...ROWS.slice(3)], [NAMES, ...ROWS]),
      /--sheet, from: S1, S2/,
      { sheet: "S2" },
    ],
  ])("%s", async (_, bytes, message, options) => {
    await expect(readRecord(bytes)).rejects.toThrow(message);
    await expectClean(bytes, options);
  });

  test("a comma that could part thousands", async () => {
    const bytes = utf8(["Time (s)\tSlip (um)\tFriction", "1,000\t2,000\t1,000", "2,000\t3,000\t1,000"]);
    await expect(readRecord(bytes)).rejects.toThrow(/1,000.*--decimal/);
    expect([...(await readRecord(bytes, { decimal: "," })).time]).toEqual([1, 2]);
  });
});

test("rows that lack a number are left out and reported by line", async () => {
  const record = await readRecord(
    utf8(lines().with(3, "1202.5,#N/A,0.62,20.5").with(5, "1204.5,8012.25,,20.5")),
  );
  expect(record.time).toHaveLength(6);
  expect(record.warnings).toEqual([
    expect.stringMatching(/2 row.*line 4, where Displacement \(μm\) is "#N\/A"/),
  ]);
});

test("files that cannot be a record are refused", async () => {
  await expect(readRecord(new Uint8Array())).rejects.toThrow(/holds no table/);
  await expect(readRecord(utf8(lines().with(4, "3,8009,0.6,20.5")))).rejects.toThrow(/goes back at line 5/);
  await expect(readRecord(new Uint8Array(257 * 2 ** 20))).rejects.toThrow(/limit of 256 MB/);
});

test("an oedometer table is told by its columns", async () => {
  const record = await readRecord(
    utf8(["Vertical stress (kPa);Axial strain (%)", "0;0", "50;1,5", "100;2,5"]),
  );
  expect([record.kind, [...record.normalStress], [...record.strain]]).toEqual([
    "oedometer",
    [0, 5e4, 1e5],
    [0, 0.015, 0.025],
  ]);
});
