// The least and the greatest value of a column in a row group. An engine skips the groups that a query cannot need.

import type { Bytes } from "./bytes.js";

type Bound = number | bigint | boolean | Uint8Array;

export interface Bounds {
  min_value: Bound;
  max_value: Bound;
}

/** For values of `size` bytes each. */
export function boundsOfNumbers(
  size: number,
  read: (view: DataView, at: number) => number | bigint,
): (bytes: Bytes) => Bounds {
  return ({ view, size: end }) => {
    let least = read(view, 0);
    let greatest = least;
    for (let at = size; at < end; at += size) {
      const value = read(view, at);
      if (value < least) least = value;
      else if (value > greatest) greatest = value;
    }
    return { min_value: least, max_value: greatest };
  };
}

/** By halves, since making a `bigint` of each would take longer than writing it did. */
export function boundsOfInt64({ view, size }: Bytes): Bounds {
  const compare = (a: number, b: number): number =>
    view.getInt32(a + 4, true) - view.getInt32(b + 4, true) || view.getUint32(a, true) - view.getUint32(b, true);
  let least = 0;
  let greatest = 0;
  for (let at = 8; at < size; at += 8) {
    if (compare(at, greatest) > 0) greatest = at;
    else if (compare(at, least) < 0) least = at;
  }
  return { min_value: view.getBigInt64(least, true), max_value: view.getBigInt64(greatest, true) };
}

/** Parquet orders texts by their bytes, which is not how JavaScript orders strings. Each one follows its length. */
export function boundsOfTexts({ array, view, size }: Bytes): Bounds {
  const lengthAt = (at: number): number => view.getUint32(at, true);
  const compare = (a: number, b: number): number => {
    const end = 4 + Math.min(lengthAt(a), lengthAt(b));
    for (let index = 4; index < end; index++)
      if (array[a + index] !== array[b + index]) return (array[a + index] as number) - (array[b + index] as number);
    return lengthAt(a) - lengthAt(b);
  };
  let least = 0;
  let greatest = 0;
  for (let at = 0; at < size; at += 4 + lengthAt(at)) {
    if (compare(at, greatest) > 0) greatest = at;
    else if (compare(at, least) < 0) least = at;
  }
  // A copy, as it is kept until the file ends.
  const textAt = (at: number): Uint8Array => new Uint8Array(array.subarray(at + 4, at + 4 + lengthAt(at)));
  return { min_value: textAt(least), max_value: textAt(greatest) };
}
