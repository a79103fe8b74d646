import { QUANTITIES, type Quantity } from "@gouge/core/internal";
import {
  type Friction,
  factoryOf,
  initialStateUnit,
  isFormula,
  jsonSchema,
  type Path,
  type Scenario,
  valueAt,
} from "@gouge/scenario/internal";

interface SchemaNode {
  type?: string;
  properties?: Record<string, SchemaNode>;
  items?: SchemaNode;
  anyOf?: SchemaNode[];
  oneOf?: SchemaNode[];
  "x-quantity"?: Quantity;
}

/** The first node on the way to a key that passes the test. */
function nodeIn(
  node: SchemaNode | undefined,
  names: Path,
  test: (node: SchemaNode) => unknown,
): SchemaNode | undefined {
  if (!node || test(node)) return node;
  const inside = [...(node.anyOf ?? []), ...(node.oneOf ?? []), node.items].map((option) =>
    nodeIn(option, names, test),
  );
  return (
    inside.find(Boolean) ??
    (names.length > 0 ? nodeIn(node.properties?.[names[0]], names.slice(1), test) : undefined)
  );
}

/** Whether a key takes whole numbers only. */
export function isCount(path: Path): boolean {
  const names = path.filter((part) => typeof part === "string");
  return nodeIn(jsonSchema(), names, ({ type }) => type === "integer") !== undefined;
}

function anyUnit(scenario: Scenario, path: Path): string | undefined {
  const names = path.filter((part) => typeof part === "string");
  if (names.at(-1) === "at" && names.at(-2) !== "friction") return "m";
  const holder = valueAt(scenario, path.slice(0, -1));
  if (names.at(-2) !== "friction" && isFormula(holder) && !["mean", "deviation"].includes(names.at(-1) ?? ""))
    return /^(longest|shortest)$/.test(names.at(-1) ?? "") ? "m" : undefined;
  if (names[0] === "initial" && names[1] === "state")
    return initialStateUnit(scenario, typeof path[2] === "number" ? path[2] : 0);
  const depth = path.indexOf("friction") + 1;
  if (depth > 0) {
    const { parameters } = factoryOf(valueAt(scenario, path.slice(0, depth)) as Friction).description;
    return parameters.find(({ name }) => name === path[depth])?.unit;
  }
  const quantity = nodeIn(jsonSchema(), names, (node) => node["x-quantity"])?.["x-quantity"];
  return quantity && quantity !== "number" ? QUANTITIES[quantity].units.split(", ")[0] : undefined;
}

/** The SI unit of a key. A pure number has none. */
export function unitOfKey(scenario: Scenario, path: Path): string | undefined {
  const unit = anyUnit(scenario, path);
  return unit === "1" ? undefined : unit;
}
