import type { Look } from "../core/looks/span";

export interface DrawnLook extends Look {
  /** Is told of each element that gets the look in rendered Markdown. */
  onDraw?: (el: HTMLElement) => void;
}

/** Puts a look on an element. Returns the function that takes it off again. */
export function applyLook(el: HTMLElement, { classes, attributes = {}, css = {}, onDraw }: DrawnLook): () => void {
  const before = ["class", "style", ...Object.keys(attributes)].map((name) => [name, el.getAttribute(name)] as const);
  el.addClasses([...classes]);
  for (const [name, value] of Object.entries(attributes)) el.setAttribute(name, value);
  for (const [property, value] of Object.entries(css)) el.style.setProperty(property, value);
  onDraw?.(el);
  return () => {
    for (const [name, value] of before) el.setAttr(name, value);
  };
}
