// Which quotes, list items and footnotes a block is in.
import type { Container } from "./types";

/** A container and those around it, the outermost first. */
export function containersFrom(innermost: Container | null): Container[] {
  const containers: Container[] = [];
  for (let container = innermost; container; container = container.parent) containers.unshift(container);
  return containers;
}

/** The innermost container that holds both, or null. */
export function sharedContainer(a: Container | null, b: Container | null): Container | null {
  const others = containersFrom(b);
  return containersFrom(a).findLast((container) => others.includes(container)) ?? null;
}
