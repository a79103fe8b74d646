// Compiles the AssemblyScript sources into a TypeScript module that holds the binary, so that no file is fetched at run time.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";

/** Bridges what valid TypeScript can say and what AssemblyScript reads. See packages/compiler/assembly/lanes.ts. */
function expand(source) {
  return source
    .replace(/^import type /gm, "import ")
    .replace(/\/\/ (@inline|@unmanaged)$/gm, "$1")
    .replace(/(?<!function )\bconstant\(([^()]+)\)/g, "v128.load(memory.data<f64>([$1, $1], 16))")
    .replace(
      /(?<!function )\bquad\(([^()]+)\)/g,
      "v128.load(memory.data<f32>([<f32>$1, <f32>$1, <f32>$1, <f32>$1], 16))",
    );
}

async function compile() {
  const flags = [
    "-O3",
    "--enable",
    "simd",
    "--runtime",
    "stub",
    "--noAssert",
    "--importMemory",
    // A new memory is all zeros, so the tables that the module fills at its start take no room in it.
    "--zeroFilledMemory",
    "--initialMemory",
    "4",
    "--use",
    "abort=",
    "--outFile",
    "binary",
  ];
  let binary;
  const { error, stderr } = await asc.main(["packages/dynamics/assembly/index.ts", ...flags], {
    readFile(name, folder) {
      try {
        return expand(readFileSync(resolve(folder, name), "utf8"));
      } catch {
        return null;
      }
    },
    writeFile(_name, content) {
      binary = content;
    },
  });
  if (error) throw new Error(`${stderr}`);
  return Buffer.from(binary).toString("base64");
}

export async function buildWasm() {
  writeFileSync(
    "packages/dynamics/src/engine/binary.generated.ts",
    `export const BINARY: string = "${await compile()}";\n`,
  );
}
