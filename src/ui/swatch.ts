/** A dot in one of the palette's colours, to stand before its label. */
export function swatchIn(parent: HTMLElement | DocumentFragment, swatch: string): HTMLElement {
  const dot = parent.createSpan("inkmark-swatch");
  dot.setCssProps({ "--inkmark-swatch": swatch });
  return dot;
}
