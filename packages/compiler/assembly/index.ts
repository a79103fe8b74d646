// What compiled cell loops import. Each function of a law replaces the pairs from `first` up to `end` by its values.
export {
  asinh,
  asinhExp,
  asinhExpSlope,
  atan,
  cos,
  exp,
  expm1,
  log,
  log1p,
  roughExp,
  sin,
  tan,
} from "./elementary";
export { lambertRatio } from "./lambert";

/**
 * An entry of a list takes 16 bytes: the offset of its pair of cells, and then whether it is to stay. Returns the new end.
 * This is a pass of its own, since other work would have to wait for the addresses of these stores.
 */
export function keepListed(list: usize, end: usize): usize {
  let kept = list;
  for (let entry = list; entry < end; entry += 16) {
    store<usize>(kept, load<usize>(entry));
    kept += load<usize>(entry, 4) << 4;
  }
  return kept;
}
