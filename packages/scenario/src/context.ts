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
