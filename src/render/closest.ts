/** The nearest element that matches, from a node or an event's target outwards. Null for a window or a document. */
export function closest(target: EventTarget | null, selector: string): HTMLElement | null {
  const node = target as Partial<HTMLElement> | null;
  return (node?.closest ? node : node?.parentElement)?.closest?.<HTMLElement>(selector) ?? null;
}
