// The material of a test at one point, as segments of a fault.

import { InputError, type Kept } from "@gouge/core";
import { effectiveStressOf, type Friction, inContext, isFault, slides } from "@gouge/scenario/internal";
import type { Draft, Rewritten } from "../draft.js";
import { spelt } from "../units.js";
import { accountOf } from "./account.js";
import { evidenceIn, materialOf, type StoredFit } from "./evidence.js";
import { placedOn } from "./placing.js";

/** `fit` is what the test's law was fitted to, or why that is not known. */
export async function upscaleOntoFault(
  tested: Draft,
  host: Draft,
  fit: StoredFit | string,
  keep?: Kept,
): Promise<Rewritten> {
  const [{ source, scenario: test }, fault] = [tested, host.scenario];
  const hostName = host.source.name;
  if (isFault(test))
    throw new InputError(
      `${source.name} is itself a fault. --onto takes its material from a spring-slider or a shear test, such as fitted.toml. To upscale a fault's own law, use --factor.`,
    );
  if (!slides(test))
    throw new InputError(
      `${source.name} is an oedometer test, which says nothing of a or b. Fit velocity steps with --fix preconsolidation=VALUE, and upscale that.`,
    );
  if (!isFault(fault))
    throw new InputError(
      `--onto needs a fault-1d or fault-2d scenario, such as bp1 or bp5, but ${hostName} is a ${fault.model}.`,
    );
  const material = materialOf(test.friction, effectiveStressOf(test)(0));
  if (keep && material.law.description.family !== "gouge")
    throw new InputError(
      `--keep is for the pre-consolidation of the built-in gouge law. The parameters of ${test.friction.law} are the same at every depth.`,
    );
  const placed = await inContext(`${source.name} onto ${hostName}`, () => placedOn(fault, material, keep));

  const { law, lawText } = test.friction;
  const table = { law, ...placed.values, lawText } as Friction;
  const friction = host.spell(table, tested.written("friction"));
  const segments = placed.segments.map((place) => ({
    ...(spelt(place, undefined, host.positionUnit) as object),
    friction,
  }));
  host.set(["segments"], [...((host.written("segments") as object[]) ?? []), ...segments]);
  host.set(["title"], `${fault.title ?? hostName}, with the material of ${test.title ?? source.name}`);
  const restarts = placed.initial !== fault.initial;
  if (restarts) host.set(["initial"], placed.initial);

  const paragraphs = accountOf({
    material,
    host: fault,
    placed,
    test,
    evidence: typeof fit === "string" ? fit : evidenceIn(fit, test.friction),
    keep: keep ?? "confinement",
    restarts,
  });
  const comment = [`Made from ${source.name} by gouge upscale.`, ...paragraphs].join("\n");
  const made = await host.finish(`${source.label}, once upscaled`, comment);
  return { ...made, name: `${source.name}-on-${hostName}`, said: paragraphs.join("\n\n") };
}
