// The binary tables of xlook, from Penn State's rock mechanics laboratory. A header of 36 bytes and 16 or 32 slots for
// channels is followed by each channel's rows: big-endian floats, or in later files doubles in the writer's own order.
import { InputError } from "@gouge/core";
import { type Contents, damaged } from "./arrays.js";

const HEAD = 36;
const SLOT = { bytes: 84, name: 0, unit: 13, text: 13, rows: 80 };
const LAYOUTS = [
  { slots: 16, width: 4 },
  { slots: 32, width: 4 },
  { slots: 32, width: 8 },
];
/** How its users write what has no unit, and micrometres. */
const UNITS: Record<string, string> = { ".": "", no_val: "", none: "", mic: "um" };

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function textAt(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + SLOT.text)).split("\0")[0];
}

/** The format has no signature, but no text has such a count of channels. */
export function isXlook(bytes: Uint8Array): boolean {
  if (bytes.length < HEAD + SLOT.bytes) return false;
  const [rows, channels] = [20, 24].map((at) => viewOf(bytes).getInt32(at));
  return rows > 0 && channels > 0 && channels <= 32 && /^[ -~]+$/.test(textAt(bytes, HEAD));
}

export function xlookContents(bytes: Uint8Array): Contents {
  const view = viewOf(bytes);
  const rows = view.getInt32(20);
  for (const { slots, width } of LAYOUTS) {
    let end = HEAD + slots * SLOT.bytes;
    if (end > bytes.length) continue;
    const channels = Array.from({ length: slots }, (_, k) => HEAD + k * SLOT.bytes)
      .filter((at) => !textAt(bytes, at).startsWith("no_val"))
      .map((at) => {
        const [start, count] = [end, view.getUint32(at + SLOT.rows) || rows];
        end += count * width;
        return {
          name: textAt(bytes, at + SLOT.name),
          unit: textAt(bytes, at + SLOT.unit).trim(),
          start,
          count,
        };
      });
    if (end !== bytes.length) continue;
    const raw = channels.filter(({ unit }) => /^bits?$/i.test(unit));
    if (raw.length > 0 && raw.length >= channels.length - 1)
      throw new InputError(
        `This xlook file is raw: ${raw.map(({ name }) => name).join(", ")} are in bits, with no calibration. Run its r-file in xlook or pylook, and give the file that this writes.`,
      );
    const column = (start: number, count: number, little: boolean): Float64Array =>
      new Float64Array(count).map((_, i) =>
        width === 4 ? view.getFloat32(start + 4 * i) : view.getFloat64(start + 8 * i, little),
      );
    // Read in the wrong order, the exponents are random.
    const wild = (little: boolean): number =>
      channels
        .flatMap(({ start, count }) => [
          ...column(start + width * (count >> 1), Math.min(count >> 1, 200), little),
        ])
        .filter((value) => value !== 0 && !(Math.abs(Math.log10(Math.abs(value))) < 30)).length;
    const little = wild(true) <= wild(false);
    const arrays = channels.map(({ name, unit, start, count }) => ({
      path: [name],
      rows: count,
      columns: 1,
      units: [Object.hasOwn(UNITS, unit) ? UNITS[unit] : unit],
      read: () => [column(start, count, little)],
    }));
    return { arrays, texts: [], unread: [] };
  }
  throw damaged(
    "xlook",
    `its ${bytes.length} bytes do not fit the ${rows} rows of ${view.getInt32(24)} channels in its header`,
  );
}
