/** A list with one more item. Most lists of the parser's hold one, and a `push` onto an empty list makes room for 17. */
export function withItem<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}
