// The part of `internal.ts` that loads no model, for reading flags at every start of the command line.
export * from "./friction/laws.js";
export * from "./keys/kinds.js";
export { inContext } from "./keys/paths.js";
export * from "./keys/profile.js";
