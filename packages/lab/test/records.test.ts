import { readRecord } from "@gouge/lab";
import fc from "fast-check";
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
        ["time", "load point", "friction", "normal stress"],
        (text, j) => text + [" s", " µm", "", "MPa"][j],
      ),
    ),
    "shear stress in place of friction": utf8([
      "time/s,Displ [um],tau (kPa),σn (MPa),note",
      ...ROWS.map((row) => `${row.with(2, row[2] * 20_500)},ok`),
    ]),
    "apostrophes between thousands, in Windows-1252": Buffer.from(
      lines(";", NAMES, (text) => text.replace(/^(\d)(\d{3})/, "$1\x92$2")).join("\n"),
      "latin1",
    ),
    "a header aligned with spaces over tabs": utf8(lines("\t").with(0, NAMES.join("   "))),
    "a header with single spaces over commas": utf8(lines().with(0, "t(s) disp(um) mu sn(MPa)")),
    "a header aligned with both": utf8(lines("\t").with(0, "t (s)   disp (um)\tmu\tsn (MPa)")),
    "a header with double tabs": utf8(lines("\t").with(0, NAMES.join("\t\t"))),
    "a header with commas over spaces": utf8(lines(" ").with(0, `# ${NAMES.join(", ")}`)),
    "line breaks in quoted names": utf8(
      lines(
        ",",
        NAMES.map((name) => `"${name.replaceAll(" ", "\r\n")}"`),
      ),
    ),
    "a line break in a quoted note": utf8(
      lines().map((line, i) => `${i === 3 ? '"pump\nrefilled"' : "ok"},${line}`),
    ),
    "ditto marks": utf8(lines().map((line, i) => `${line},${["note", "dry"][i] ?? '"'}`)),
    "column numbers below the names": utf8(lines().toSpliced(1, 0, "1,2,3,4")),
    "column numbers above the names": utf8(["0,1,2,3", ...lines()]),
    "a first row with no values": utf8(lines().toSpliced(1, 0, "n/a,n/a,NaN,#N/A")),
    "more labels than numbers": utf8(
      lines().map((line, i) => `${i ? "r1,quartz,biax,dry,x" : "run,rock,rig,fluid,by"},${line}`),
    ),
    "a temperature T beside the time": utf8(lines().map((line, i) => `${line},${i ? 20 + (i % 2) : "T"}`)),
    "an index with an empty name": utf8(lines().map((line, i) => `${i || ""},${line}`)),
    "the names of a biaxial apparatus": utf8(lines(",", ["time_s", "vdcdt_um", "mu", "effns_mpa"])),
    "a workbook with decimal commas in text": workbook([NAMES, ...ROWS.map((row) => row.map(comma))]),
    "a workbook with such text among true numbers": workbook([
      NAMES,
      ...ROWS.map((row, i) => (i % 2 ? row.map(comma) : row)),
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

test.each([
  ["tabs", "\t", (text) => text],
  ["quotes and spaces", " ", (text) => `"${text}"`],
  ["aligned columns", "   ", (text) => text],
])("rows numbered as R does, with %s, keep their columns", async (_, separator, quote) => {
  const all = lines(separator, NAMES.map(quote)).map((line, i) => (i ? quote(i) + separator + line : line));
  const record = await readRecord(utf8(all));
  expect([record.time[0], record.friction[0], record.normalStress[0]]).toEqual([1200.5, 0.6, 20.5e6]);
  expect(record.warnings).toEqual([expect.stringMatching(/row numbers/)]);
});

test("a last column with no name shifts nothing", async () => {
  await expectClean(utf8(lines().map((line, i) => (i ? `${line},7` : line))));
});

test.each(["1199.5,n/a,n/a,n/a", "1199.5,,,20.5", "1199.5,NaN,NaN,NaN", "1199.5,<0.1,ca. 0.6,n/a"])(
  "a first row of %s is a gap, not the header",
  async (row) => {
    const record = await readRecord(utf8(lines().toSpliced(1, 0, row)));
    expect([record.time.length, record.time[0]]).toEqual([8, 1200.5]);
    expect(record.warnings).toEqual([expect.stringMatching(/1 row.*line 2/)]);
  },
);

test("lines keep their numbers under a broken header", async () => {
  const all = lines(",", NAMES.with(0, '"Time\n(s)"')).with(4, "3,8009,0.6,20.5");
  await expect(readRecord(utf8(all))).rejects.toThrow(/goes back at line 6/);
});

const LOADS = [10, 20, 40, 80, 160, 320];
const voids = (start) => LOADS.map((_, i) => start - i / 32);
const specimen = (label, start) => LOADS.map((load, i) => `${label},${load},${voids(start)[i]}`);
const oedometer = async (all, options) => {
  const { normalStress, voidRatio, strain } = await readRecord(utf8(all), options);
  return [[...normalStress].map((stress) => stress / 1e3), [...(voidRatio ?? strain)]];
};

describe("oedometer names", () => {
  const rows = specimen("", 0.75).map((row) => row.slice(1));
  test.each([
    "CONS_INCF,CONS_INCE",
    "sigma1 [kPa],eps1 [-]",
    "σ'v (kPa),e",
    "p' (kPa),e_f",
    "sig_v_eff_kPa,voids",
    "Applied pressure (kPa),Final void ratio",
    '"Vertical effective stress, σv (kPa)","Void ratio, e"',
    "stress (kPa),e\n1,2",
  ])("%s", async (header) => expect(await oedometer([header, ...rows])).toEqual([LOADS, voids(0.75)]));

  test("unknown ones are asked for, and time is not", async () => {
    const { message } = await readRecord(utf8(["Q,W", ...rows])).catch((error) => error);
    expect(message).toMatch(/--column normalStress=NAME.*--column voidRatio=NAME.*"Q", "W"/);
    expect(message).not.toMatch(/time/);
    expect(await oedometer(["Q,W", ...rows], { columns: { normalStress: "Q", voidRatio: "W" } })).toEqual([
      LOADS,
      voids(0.75),
    ]);
  });

  test("σ1 is not the normal stress of a friction record", async () => {
    const { warnings } = await readRecord(utf8(lines(",", NAMES.with(3, "sigma1 (MPa)"))));
    expect(warnings).toEqual([expect.stringMatching(/No column is the normal stress/)]);
  });

  test("an AGS4 file is read from its consolidation group", async () => {
    const file = [
      "GROUP,ISPT",
      "HEADING,LOCA_ID,ISPT_TOP,ISPT_NVAL",
      ...Array.from({ length: 2500 }, (_, i) => `DATA,B1,${i},12`),
      "",
      "GROUP,CONS",
      "HEADING,LOCA_ID,SAMP_REF,CONS_INCF,CONS_INCE",
      "UNIT,,,kPa,",
      "TYPE,ID,X,0DP,3DP",
      ...specimen("DATA,B1,U1", 0.75),
      ...specimen("DATA,B1,U2", 1),
      "",
      "GROUP,GEOL",
      "DATA,B1,U2,5,7",
    ].map((line) => line && `"${line.replaceAll(",", '","')}"`);
    await expect(oedometer(file)).rejects.toThrow(/--where SAMP_REF=U1/);
    expect(await oedometer(file, { where: { SAMP_REF: "U2" } })).toEqual([LOADS, voids(1)]);
  });
});

describe("several specimens in a table", () => {
  const [first, second] = [specimen("A1", 0.75), specimen("A2", 1)];
  test.each([
    ["in blocks", "specimen", [...first, ...second], "A2"],
    ["under any name", "Probe", [...first, ...second], "a2"],
    ["row by row", "soil", first.flatMap((row, i) => [row, second[i]]), "A2"],
    ["named once", "sample", [...first, ...second].map((row, i) => (i % 6 ? row.slice(2) : row)), "A2"],
    ["by a number", "depth", [...specimen("1.50", 0.75), ...specimen("3.00", 1)], 3],
    ["by spellings of one number", "test", [...specimen("1.1", 0.75), ...specimen("1.10", 1)], "1.10"],
  ])("%s are refused until one is chosen", async (_, column, rows, wanted) => {
    const file = [`${column},stress (kPa),e`, ...rows];
    await expect(oedometer(file)).rejects.toThrow(new RegExp(`"${column}".*--where ${column}=`));
    expect(await oedometer(file, { where: { [column]: wanted } })).toEqual([LOADS, voids(1)]);
  });

  test("conditions combine, and wrong ones list the choices", async () => {
    const file = [
      "site,test,stress (kPa),e",
      ...specimen("N,1", 0.5),
      ...specimen("N,2", 1),
      ...specimen("S,1", 0.75),
    ];
    await expect(oedometer(file, { where: { test: 1 } })).rejects.toThrow(/--where site=N/);
    expect(await oedometer(file, { where: { test: 1, site: "S" } })).toEqual([LOADS, voids(0.75)]);
    await expect(oedometer(file, { where: { test: 2, site: "S" } })).rejects.toThrow(/No row meets all/);
    await expect(oedometer(file, { where: { site: "E" } })).rejects.toThrow(/values are: N, S/);
    await expect(oedometer(file, { where: { place: "N" } })).rejects.toThrow(/no column place.*"site"/);
  });

  test("the loops of one test are not specimens", async () => {
    const rows = [...specimen("down", 1), "up,80,0.85", "up,20,0.86", "again,80,0.855", "again,640,0.8"];
    const record = await readRecord(utf8(["remark,stress (kPa),e", ...rows]));
    expect([record.voidRatio.length, record.warnings]).toEqual([10, []]);
  });

  test("specimens with no labels are warned of", async () => {
    const { warnings } = await readRecord(
      utf8(["stress (kPa),e", ...[...first, ...second].map((row) => row.slice(3))]),
    );
    expect(warnings).toEqual([expect.stringMatching(/starts again at line 8/)]);
  });

  test("any run of a friction table can be chosen, in blocks or row by row", () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 2, max: 5 }), fc.nat(), fc.boolean(), async (count, pick, mixed) => {
        const wanted = pick % count;
        const runs = Array.from({ length: count }, (_, k) =>
          ROWS.map((row) => `g${k},${k === wanted ? row : row.with(2, 0.3)}`),
        );
        const bytes = utf8([
          `gouge,${NAMES}`,
          ...(mixed ? ROWS.flatMap((_, i) => runs.map((run) => run[i])) : runs.flat()),
        ]);
        await expect(readRecord(bytes)).rejects.toThrow(/--where gouge=g0/);
        await expectClean(bytes, { where: { gouge: `g${wanted}` } });
      }),
      { numRuns: 20 },
    ));
});
