import { renderSvg } from "@gouge/report";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvText } from "../packages/cli/src/store/csv.js";
import { toPng } from "../packages/cli/src/store/files.js";
import { example, workspace } from "./support/cli.js";

const { gouge, write, csv, exists } = workspace();

test("no text reaches a CSV file as a formula, and numbers stay numbers", () => {
  const texts = ["=", "+", "-", "@", "\t", "\r", " =", "\n=", "＝"].flatMap((start) =>
    ["", "\nb", "\r\n", "\u2028b"].map((end) => `${start}1+1${end}`),
  );
  const rows = texts.map((text) => [text, -1, "a=b"]);
  const { data } = Papa.parse(csvText(["=a\nb", "b", "c"], rows), { newline: "\n", skipEmptyLines: true });
  expect(data).toEqual([["'=a\nb", "b", "c"], ...texts.map((text) => [`'${text}`, "-1", "a=b"])]);
});

test("any text in any part of a figure leaves it well-formed", async () => {
  const controls = String.fromCharCode(...Array(32).keys());
  const text = `a${controls}\ufffe\uffff\ud800<&"b 🌍`;
  const axis = { label: text, unit: text, names: [text, text] };
  const lines = [1, 2].map((k) => ({ name: text + k, x: [0, 1], y: [0, 1] }));
  const svg = renderSvg({ id: "a", title: text, x: axis, y: axis, lines });
  expect([svg.isWellFormed(), svg.includes("b 🌍")]).toEqual([true, true]);
  // The rasteriser's XML parser is strict.
  expect((await toPng(svg)).length).toBeGreaterThan(1000);
});

test("a title with a sign, a line break and an escape stays text in a comparison", () => {
  write("odd.toml", example("stick-slip", { '"Stick-slip"': '"=1+1\\n\\u001b[31m"' }));
  gouge("compare", "odd.toml", "creep", "--out", "odd");
  expect(csv("odd", "compare.csv")[0].title).toBe("'=1+1\n\u001b[31m");
  expect(gouge("report", "odd", "--png")).toMatchObject({ status: 0, stderr: "" });
  expect(exists("odd", "figures")).toBe(true);
});
