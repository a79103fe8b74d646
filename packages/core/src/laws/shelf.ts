import { LawSource } from "../compiled/law-source.js";
import { SHELF } from "./shelf.generated.js";

/** The law files of ../../shelf, by name. Each is read only when it is used. */
export const shelf: Readonly<Record<string, LawSource>> = Object.fromEntries(
  Object.entries(SHELF).map(([name, text]) => [name, new LawSource(text)]),
);
