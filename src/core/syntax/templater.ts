// Templater's `<% … %>` holds code, in which `==` compares.
import type { Frame } from "./frame";
import { token } from "./token";
import type { Token } from "./types";

const OPENER = "<%";
const CLOSER = "%>";

export function readTemplate(frame: Frame, at: number): Token | null {
  const close = frame.text.startsWith("<%", at) ? frame.find(CLOSER, at + 2) : -1;
  return close === -1 ? null : token("template", at, close + 2);
}

/** Whether an offset lies in code that opens after `from`. */
export function isInTemplate(frame: Frame, from: number, offset: number): boolean {
  let at = frame.find(OPENER, from);
  while (at !== -1 && at < offset) {
    const code = readTemplate(frame, at);
    if (!code) return false;
    if (code.to > offset) return true;
    at = frame.find(OPENER, code.to);
  }
  return false;
}
