// What the other packages share. None of it is public.
export { FIT_LAWS } from "./fit/models.js";
export { decodeText } from "./records/decode.js";
export { DataTable, MAX_TABLE_BYTES, type Role } from "./records/table.js";
