// The part of `internal.ts` that loads no model, for reading flags at every start of the command line.
export * from "./friction/laws.js";
export * from "./keys/kinds.js";
export * from "./keys/profile.js";
export * from "./keys/refusals.js";
