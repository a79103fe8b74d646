// The part of `internal.ts` that loads no model, for reading flags at every start of the command line.
export * from "./context.js";
export * from "./fields.js";
export * from "./laws.js";
