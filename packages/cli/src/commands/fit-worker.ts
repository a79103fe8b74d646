import { builtInLaws, compileLaw, type LawFactory } from "@gouge/core";
import { perform, type Task } from "@gouge/lab/internal";

/** A law cannot pass between threads, so a built-in one goes by its name and any other as its text. */
export type SentTask = Omit<Task, "choice"> & {
  choice: Omit<Task["choice"], "law">;
  name: string;
  text?: string;
};

const compiled = new Map<string, LawFactory>();

export default function performSent({ name, text, choice, ...task }: SentTask): unknown {
  if (text !== undefined && !compiled.has(text))
    compiled.set(text, compileLaw(text, { file: `${name}.law.toml` }));
  const law = text === undefined ? builtInLaws[name] : (compiled.get(text) as LawFactory);
  return perform({ ...task, choice: { ...choice, law } });
}
