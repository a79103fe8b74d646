export { describeLimit, limitedAddressSpace, NO_GUARD_FLAG } from "./engine/address-space.js";
export { nearestCell } from "./output/station.js";
