import type { CouplingKind } from "@gouge/core/internal";
import { afterAll, expect, test, vi } from "vitest";

// The schema is made when its module loads, so the kind is added to modules of this file's own.
vi.resetModules();
const { COUPLINGS } = await import("@gouge/core/internal");
(COUPLINGS as CouplingKind[]).push({
  name: "wear",
  help: "For this test alone.",
  keys: { depth: { quantity: "length", rule: "positive", upscale: 1, label: "Depth of wear", help: "" } },
  figures: [{ name: "worn", label: "Worn", unit: "m", tally: "worn" }],
  upscaled: { point: "Wear goes deeper." },
  create: () => undefined,
});
const { checkScenario, parseScenario, sliderOptions } = await import("@gouge/scenario/internal");
const { Draft, upscaleByFactor } = await import("@gouge/rewrite");
const { catalogueCsv } = await import("../packages/cli/src/run/outputs.js");
const { namedAxes } = await import("../packages/cli/src/sweep/axis-name.js");

afterAll(() => {
  vi.resetModules();
});

const text = `model = "spring-slider"
normalStress = "10 MPa"
friction = { law = "aging", a = 0.01, b = 0.005, dc = 1e-5 }
slider = { stiffness = 1e10 }
loading = [{ velocity = 1e-6, duration = 10 }]
[wear]
depth = "2 mm"
`;

test("a coupling's description alone gives it a table, an option, a column and the name of an axis", () => {
  const scenario = checkScenario(parseScenario(text));
  if (scenario.model !== "spring-slider") throw new Error("It is a slider.");
  expect(sliderOptions(scenario)).toMatchObject({ wear: { depth: 0.002 } });
  expect(() => checkScenario({ ...scenario, wear: { depth: 0 } })).toThrow("wear.depth: must be above zero");
  expect(catalogueCsv(scenario, [])).toContain(",worn,");
  const [axis] = namedAxes({ title: "", scenario, axes: [{ key: "wear.depth", values: [1] }] });
  expect(axis.name).toBe("Depth of wear");
});

test("a coupling's description alone upscales it", async () => {
  const read = async (raw: object) => checkScenario(raw);
  const draft = await Draft.open({ label: "a", name: "a", text, read, moved: String, warn() {} });
  const made = await upscaleByFactor(draft, 10);
  expect(made.text).toContain('depth = "20 mm"');
  expect(made.said).toContain("Wear goes deeper.");
});
