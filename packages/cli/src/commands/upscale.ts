import { InputError, type Kept } from "@gouge/core";
import { createSimulation } from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { Draft } from "../rewrite/draft.js";
import { say, warn } from "../terminal/messages.js";
import { upscaleByFactor } from "../upscale/by-factor.js";
import { upscaleOntoFault } from "../upscale/onto-fault.js";

export interface UpscaleOptions {
  factor?: number;
  onto?: string;
  keep?: Kept;
  out?: string;
  overwrite?: boolean;
}

/** Far beyond any use, and well within the range of a double. */
const LARGEST_FACTOR = 1e12;

export async function upscale(source: string, options: UpscaleOptions): Promise<number> {
  const { factor, onto, keep, overwrite } = options;
  if (factor === undefined && onto === undefined)
    throw new InputError(
      "Give --factor N, or --onto FAULT with a fault scenario or a bundled one such as bp1.",
    );
  if (factor !== undefined && Math.max(factor, 1 / factor) > LARGEST_FACTOR)
    throw new InputError(`--factor must be from 1e-12 to 1e12, but is ${factor}.`);
  const material = await Draft.open(source);
  const draft = onto === undefined ? material : await inContext("--onto", () => Draft.open(onto));
  const paragraphs =
    factor === undefined
      ? await upscaleOntoFault(material, draft, keep)
      : [(await inContext(source, () => upscaleByFactor(draft, factor))).join("\n")];
  const { warnings } = await inContext(`${source}, once upscaled`, async () =>
    createSimulation(await draft.check()),
  );
  const out = options.out ?? `${material.name}-${onto === undefined ? "upscaled" : `on-${draft.name}`}.toml`;
  draft.save(out, [`Made from ${material.name} by gouge upscale.`, ...paragraphs].join("\n"), overwrite);
  say(`${paragraphs.join("\n\n")}\n\nWrote ${out}.`);
  warnings.forEach(warn);
  return 0;
}
