// An option is stated once, in its type. For each `OPTION_NAMES.SomeOptions` in the source, this asks the compiler for the
// names in that type, so that a run can warn of any other.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { API, SignatureKind, SymbolFlags, TypeFlags } from "typescript/sync";

/** @param {string[]} files */
export function buildOptionNames(files) {
  const api = new API({ cwd: process.cwd() });
  const [{ checker, program }] = api
    .createSnapshot({ openProjects: [resolve("tsconfig.json")] })
    .getProjects();
  const members = (type) => (type.flags & TypeFlags.Union ? type.getTypes() : [type]);
  const isFunction = (type) => checker.getSignaturesOfType(type, SignatureKind.Call).length > 0;
  const typesOf = (property) => members(checker.getNonNullableType(checker.getTypeOfSymbol(property)));
  const entriesOf = (type) =>
    checker.isArrayType(type) ? members(checker.getTypeArguments(type)[0]) : [type];

  /** Plain data with fixed names: no law, list of numbers or dictionary. */
  const isTable = (type) =>
    checker.getIndexInfosOfType(type).length === 0 &&
    !checker.getPropertiesOfType(type).some((property) => typesOf(property).every(isFunction));

  /** `true` unless the only object that it may be is one table, or a list of that. A profile, for one, has many shapes. */
  function inner(property) {
    const objects = typesOf(property)
      .flatMap(entriesOf)
      .filter((type) => type.flags & (TypeFlags.Object | TypeFlags.Intersection) && !isFunction(type));
    return new Set(objects).size === 1 && isTable(objects[0]) ? namesIn(objects[0]) : true;
  }

  const namesIn = (type) =>
    Object.fromEntries(
      members(type)
        .flatMap((member) => checker.getPropertiesOfType(member))
        .map((property) => [property.name, inner(property)]),
    );

  const names = {};
  for (const file of files.filter((file) => !file.endsWith(".generated.ts")))
    for (const [, name] of readFileSync(file, "utf8").matchAll(/\bOPTION_NAMES\.(\w+)/g)) {
      const symbol = checker.resolveName(name, SymbolFlags.Type, program.getSourceFile(resolve(file)));
      if (!symbol) throw new Error(`${file} asks for the names of ${name}, but has no such type.`);
      names[name] = namesIn(checker.getDeclaredTypeOfSymbol(symbol));
    }
  api.close();
  writeFileSync(
    "packages/core/src/option-names.generated.ts",
    `export const OPTION_NAMES = ${JSON.stringify(names)} as const;\n`,
  );
}
