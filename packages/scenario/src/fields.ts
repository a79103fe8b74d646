// The kinds of value in a scenario.
export * from "./kinds.js";
export * from "./profiles/kind.js";
