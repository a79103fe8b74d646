import { jsonSchema } from "@gouge/scenario/internal";
import { takeAnswer } from "../terminal/answer.js";

/** The same with --json: a schema allows no keys of ours. */
export function schema(): number {
  takeAnswer();
  process.stdout.write(`${JSON.stringify(jsonSchema(), null, 1)}\n`);
  return 0;
}
