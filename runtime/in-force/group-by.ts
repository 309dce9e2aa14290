/** An item with no key is left out. */
export function groupBy<Item, Key = string>(
  items: readonly Item[],
  keyOf: (item: Item) => Key | undefined,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined) addTo(groups, key, item);
  }
  return groups;
}

/** Returns the item's group. */
export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): Item[] {
  const group = groups.get(key);
  if (group) {
    group.push(item);
    return group;
  }
  // Most groups have one item, and pushing onto an empty array would reserve room for 17.
  const alone = [item];
  groups.set(key, alone);
  return alone;
}
