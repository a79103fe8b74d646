import { rounded } from "@gouge/core/internal";

const MEGABYTE = 2 ** 20;

export function memoryText(bytes: number): string {
  return `${rounded(bytes / MEGABYTE, bytes < 100 * MEGABYTE ? 2 : 4)} MB`;
}
