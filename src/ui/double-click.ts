/**
 * Whether a click follows another at once. A button that takes something away must ignore it, since by then the next
 * row or card has slid under the pointer.
 */
export function isRepeatedClick({ detail }: MouseEvent): boolean {
  return detail > 1;
}
