import { InputError } from "@gouge/core";

/** Bytes 0x80 to 0x9f of Windows-1252. Node 20 decodes them as Latin-1's control characters. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

/** Text from bytes: UTF-8 or UTF-16 with or without a byte-order mark, or else Windows-1252. Line ends become \n. */
export function decodeText(bytes: Uint8Array, encoding: string = guessEncoding(bytes)): string {
  let text: string;
  try {
    const decoder = new TextDecoder(encoding);
    text = decoder.decode(bytes);
    if (decoder.encoding === "windows-1252")
      text = text.replace(/[\u0080-\u009f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  } catch {
    throw new InputError(
      `The encoding ${encoding} is not known. Try utf-8, utf-16le, windows-1252 or shift_jis.`,
    );
  }
  // One stray byte makes a UTF-8 file look like Windows-1252, in which its µ and ² gain an Â.
  if (encoding === "windows-1252") text = text.replace(/Â(?=[\u00a0-¿])/g, "");
  // DOS editors end a file with control-Z, and pasting leaves invisible marks.
  text = text
    .replace(/\r\n?/g, "\n")
    .replace(/[\u200b\ufeff]/g, "")
    .replaceAll("\u001a", "");
  if (text.includes("\0"))
    throw new InputError(
      "The file is not text. Save it as plain text, or a table as CSV, xlsx, HDF5 or a MATLAB file of -v6 or later.",
    );
  return text;
}

function guessEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 400);
  const zerosAt = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return "utf-16le";
  if (zerosAt(0) > head.length / 4) return "utf-16be";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}
