// What the other packages share. None of it is public.

export { planFit, planRanking, rankedLaws } from "./fit/fit-friction.js";
export { kindOf, listChanges } from "./fit/names.js";
export { type Plan, perform, type Task } from "./fit/plan/jobs.js";
export { alike, sameStress, sameVelocity } from "./measure/summaries.js";
export { rowAt } from "./protocol/rows.js";
export { decodeText } from "./records/decode.js";
export { oneSeries } from "./records/series.js";
export { columnRole, DataTable, MAX_TABLE_BYTES, type Role } from "./records/table.js";
export { meanOf } from "./statistics/figure.js";
