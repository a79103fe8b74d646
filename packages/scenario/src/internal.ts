// What the command line and the explorer share. None of it is public.
export * from "./data-files.js";
export * from "./files.js";
export * from "./law-files.js";
export * from "./models.js";
export * from "./parse.js";
export * from "./paths.js";
export * from "./plausibility.js";
export { importQdyn } from "./qdyn/qdyn.js";
export * from "./schema.js";
export * from "./stability.js";
export * from "./states.js";
export * from "./text.js";
export * from "./values.js";
