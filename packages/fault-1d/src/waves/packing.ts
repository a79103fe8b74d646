// Doubles as base64, which is exact, and several times shorter and quicker than their digits.

const CHUNK = 8192;

export function pack(values: Float64Array): string {
  // Node's own is several times quicker than what browsers have.
  const native = globalThis.Buffer?.from(values.buffer, values.byteOffset, values.byteLength);
  if (native) return native.toString("base64");
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

/** False, and nothing written, if the text holds another number of values. */
export function unpack(packed: string, values: Float64Array): boolean {
  const bytes =
    globalThis.Buffer?.from(packed, "base64") ?? Uint8Array.from(atob(packed), (byte) => byte.charCodeAt(0));
  if (bytes.length !== values.byteLength) return false;
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength).set(bytes);
  return true;
}
