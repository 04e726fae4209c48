// The one finder of callouts. The block scanner records each label, in `Container.calloutLabel`.
import { containersFrom } from "./ancestry";
import type { Block, Container } from "./types";

const LABEL = /\[![^\]\r\n]+\][+-]?(?=[ \t]|$|[\r\n])/y;

/** The length of the `[!note]`, with any `+` or `-`, that stands at an offset; or 0. */
export function calloutLabelLength(text: string, offset: number): number {
  LABEL.lastIndex = offset;
  return LABEL.test(text) ? LABEL.lastIndex - offset : 0;
}

/** Whether a container is a callout. */
export function opensCallout({ calloutLabel }: Container): boolean {
  return calloutLabel !== null;
}

/** The outermost callout that holds a block, if any does. */
export function calloutAround(block: Block): Container | undefined {
  return containersFrom(block.container).find(opensCallout);
}
