/** Told of long work: what is being done, as in `checking`, and which share of that is over. */
export type OnStep = (stage: string, share: number) => void;

/** As `items.map`, telling `onStep` before each item. */
export function mapInSteps<Item, Result>(
  items: readonly Item[],
  stage: string,
  onStep: OnStep | undefined,
  work: (item: Item) => Result,
): Result[] {
  return items.map((item, index) => {
    onStep?.(stage, index / items.length);
    return work(item);
  });
}
