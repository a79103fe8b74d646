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
