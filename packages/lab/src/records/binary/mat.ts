// MATLAB's MAT-files of level 5, which `save` writes up to -v7. The one library for them is under the GPL.
import { InputError } from "@gouge/core";
import {
  arrayOf,
  type Contents,
  damaged,
  MAX_DEPTH,
  MAX_ENTRIES,
  MAX_UNPACKED_BYTES,
  tooLarge,
  tooMany,
} from "./arrays.js";

const HEADER = 128;
const TYPE = { matrix: 14, compressed: 15, utf8: 16 };
const CLASS = { cell: 1, struct: 2, char: 4, firstNumeric: 6, lastNumeric: 15, opaque: 17 };
const COMPLEX = 0x800;
type Getter = (view: DataView, at: number, little: boolean) => number;
/** By the type of an element: the bytes of one number, and how to read it. */
const NUMBERS: Record<number, [number, Getter]> = {
  1: [1, (view, at) => view.getInt8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, at, little) => view.getInt16(at, little)],
  4: [2, (view, at, little) => view.getUint16(at, little)],
  5: [4, (view, at, little) => view.getInt32(at, little)],
  6: [4, (view, at, little) => view.getUint32(at, little)],
  7: [4, (view, at, little) => view.getFloat32(at, little)],
  9: [8, (view, at, little) => view.getFloat64(at, little)],
  12: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  13: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
  17: [2, (view, at, little) => view.getUint16(at, little)],
  18: [4, (view, at, little) => view.getUint32(at, little)],
};
/** Longer texts name no column. */
const LONGEST_TEXT = 1e5;

export const objectAdvice = (name: string): string =>
  `${name} is a MATLAB object, which only MATLAB can read. If it is a table, save table2struct(${name}, "ToScalar", true), or use writetable.`;

interface Element {
  type: number;
  data: DataView;
}

const broken = (cause: string): InputError => damaged("MATLAB", cause);

export function isMat(bytes: Uint8Array): boolean {
  const mark = String.fromCharCode(...bytes.subarray(HEADER - 4, HEADER));
  return mark === "\0\u0001IM" || mark === "\u0001\0MI";
}

export async function matContents(bytes: Uint8Array): Promise<Contents> {
  const reader = new Reader(bytes[HEADER - 2] === 0x49);
  let room = MAX_UNPACKED_BYTES;
  for (const element of reader.elements(viewOf(bytes.subarray(HEADER)))) {
    if (element.type !== TYPE.compressed) reader.variable(element, []);
    else {
      const data = await inflated(element.data, room, reader.little);
      room -= data.byteLength;
      for (const inner of reader.elements(data)) reader.variable(inner, []);
    }
  }
  return reader.contents;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const bytesOf = (view: DataView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** One element, which states its size at its start. The platform's zlib verifies the checksum, as fflate does not. */
async function inflated(packed: DataView, room: number, little: boolean): Promise<DataView> {
  const stream = new Blob([bytesOf(packed).slice()]).stream().pipeThrough(new DecompressionStream("deflate"));
  const chunks = stream.getReader();
  let [whole, filled]: [Uint8Array | undefined, number] = [undefined, 0];
  try {
    for (let next = await chunks.read(); !next.done; next = await chunks.read()) {
      if (!whole) {
        const size = 8 + viewOf(next.value).getUint32(4, little);
        if (size > room) throw tooLarge();
        whole = new Uint8Array(size + 8);
      }
      whole.set(next.value, filled);
      filled += next.value.length;
    }
  } catch (error) {
    await chunks.cancel().catch(() => undefined);
    throw error instanceof InputError ? error : broken("a variable cannot be unpacked");
  }
  return viewOf(whole?.subarray(0, filled) ?? new Uint8Array());
}

class Reader {
  readonly contents: Contents = { arrays: [], texts: [], unread: [] };
  private entries = 0;

  constructor(readonly little: boolean) {}

  /** Each has a tag of 8 bytes, or of 4 if its data fit in the other 4, and is padded to 8 unless it is compressed. */
  elements(view: DataView): Element[] {
    const found: Element[] = [];
    for (let at = 0; at < view.byteLength; ) {
      if (at + 8 > view.byteLength) throw broken("it ends within a tag");
      const word = view.getUint32(at, this.little);
      const small = word >>> 16 > 0;
      const [type, size, start] = small
        ? [word & 0xffff, word >>> 16, at + 4]
        : [word, view.getUint32(at + 4, this.little), at + 8];
      if (start + size > view.byteLength) throw broken("a variable runs past its end");
      found.push({ type, data: new DataView(view.buffer, view.byteOffset + start, size) });
      if (found.length > MAX_ENTRIES) throw tooMany();
      at = small ? at + 8 : start + (type === TYPE.compressed ? size : 8 * Math.ceil(size / 8));
    }
    return found;
  }

  /** Notes what it holds. A variable inside another has no name of its own. Returns its lines, if it is text. */
  variable({ type, data }: Element, within: string[]): string[] | undefined {
    if (type !== TYPE.matrix) throw broken("it holds something that is no variable");
    if (++this.entries > MAX_ENTRIES || within.length > MAX_DEPTH) throw tooMany();
    if (data.byteLength === 0) return undefined;
    const [flags, sides, own, ...parts] = this.elements(data);
    if (!own) throw broken("a variable has no name");
    const [word] = this.numbers(flags);
    const kind = word & 0xff;
    const name = this.text(kind === CLASS.opaque ? sides : own);
    const path = within.length > 0 ? within : [name];
    if (kind === CLASS.opaque) this.contents.unread.push(objectAdvice(path.join(".")));
    // MATLAB keeps the insides of objects in a last variable with no name.
    if (kind === CLASS.opaque || !path[0]) return undefined;
    const shape = [...this.numbers(sides)];
    const count = shape.reduce((product, side) => product * side, 1);
    if (kind === CLASS.struct) this.struct(parts, path, count);
    else if (kind === CLASS.cell) {
      const texts = parts.map((part, k) =>
        this.variable(part, [...path.slice(0, -1), `${path[path.length - 1]}{${k + 1}}`]),
      );
      if (texts.every((lines) => lines))
        this.contents.texts.push({ path, texts: texts.map((lines) => lines?.[0] ?? "") });
    } else if (kind === CLASS.char && parts[0] && count <= LONGEST_TEXT && shape[0] <= LONGEST_TEXT) {
      const letters = [...this.text(parts[0])];
      const texts = Array.from({ length: shape[0] }, (_, row) =>
        Array.from({ length: count / shape[0] }, (_, k) => letters[row + k * shape[0]])
          .join("")
          .trim(),
      );
      this.contents.texts.push({ path, texts });
      return texts;
    } else if (kind >= CLASS.firstNumeric && kind <= CLASS.lastNumeric && !(word & COMPLEX) && count > 0) {
      if (count * NUMBERS[parts[0]?.type]?.[0] !== parts[0]?.data.byteLength)
        throw broken(`${path.join(".")} does not hold as many numbers as its size says`);
      this.contents.arrays.push(...arrayOf(path, shape.toReversed(), () => this.numbers(parts[0])));
    }
    return undefined;
  }

  private struct([length, names, ...fields]: Element[], path: string[], count: number): void {
    if (!names) throw broken(`${path.join(".")} names no fields`);
    const [each] = this.numbers(length);
    const perEntry = names.data.byteLength / each;
    const letters = this.text(names);
    for (const [k, field] of fields.entries()) {
      const name = letters.slice((k % perEntry) * each, ((k % perEntry) + 1) * each).split("\0")[0];
      const entry = count > 1 ? `(${Math.floor(k / perEntry) + 1})` : "";
      this.variable(field, [...path.slice(0, -1), path[path.length - 1] + entry, name]);
    }
  }

  private numbers({ type, data }: Element): Float64Array {
    if (!NUMBERS[type]) throw broken(`it has numbers of the unknown type ${type}`);
    const [width, get] = NUMBERS[type];
    if (data.byteLength / width > MAX_UNPACKED_BYTES / 8) throw tooLarge();
    return new Float64Array(Math.floor(data.byteLength / width)).map((_, i) =>
      get(data, i * width, this.little),
    );
  }

  private text(element: Element): string {
    if (element.data.byteLength > 40 * LONGEST_TEXT) throw broken("a name has no end");
    return element.type === TYPE.utf8
      ? new TextDecoder().decode(bytesOf(element.data))
      : Array.from(this.numbers(element), (code) => String.fromCharCode(code)).join("");
  }
}
