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
export { keepListed } from "./list";
