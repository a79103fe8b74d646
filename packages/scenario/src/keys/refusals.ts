// Ways to pass on, or set aside, the refusal of an input.
import { InputError } from "@gouge/core";

/** Puts where it arose in front of the message of an `InputError`. */
export async function inContext<T>(where: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const several = error.message.includes("\n");
    throw new InputError(
      several ? `${where}:\n${error.message.replace(/^/gm, "  ")}` : `${where}: ${error.message}`,
    );
  }
}

/** Turns an error of this kind into an `InputError`, with other words around its message. */
export function restating<T>(
  kind: new (message: string) => Error,
  words: (message: string) => string,
  work: () => T,
): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof kind ? new InputError(words(error.message)) : error;
  }
}

/** Undefined if the input is refused, for a caller that leaves it to another to say why. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
