// With --json, standard output is one object, gathered here as the command goes.

let gathered: { content: Record<string, unknown>; text: string[]; warnings: string[] } | undefined;

export function beginAnswer(): void {
  gathered = { content: {}, text: [], warnings: [] };
}

/** Adds to the object. Without --json it does nothing. */
export function answer(content: object): void {
  if (gathered) Object.assign(gathered.content, content);
}

/** The first folder named is the command's own. Later ones lie within it. */
export function answerFolder(folder: string): void {
  if (gathered) gathered.content.folder ??= folder;
}

/** `input` goes with exit code 2. */
export type ErrorKind = "input" | "failure";

export function answerError(kind: ErrorKind, message: string): void {
  const earlier = (gathered?.content.error as { message: string } | undefined)?.message;
  answer({ error: { kind, message: earlier ? `${earlier}\n${message}` : message } });
}

/** Returns whether the line was taken. */
export function gather(list: "text" | "warnings", line: string): boolean {
  gathered?.[list].push(line);
  return gathered !== undefined;
}

/** The object so far, once. */
export function takeAnswer(): object | undefined {
  if (!gathered) return undefined;
  const { content, text, warnings } = gathered;
  gathered = undefined;
  return {
    ...content,
    warnings: [...new Set([...warnings, ...((content.warnings ?? []) as string[])])],
    text: text.join("\n").replace(/^\n+|\n+$/g, ""),
  };
}
