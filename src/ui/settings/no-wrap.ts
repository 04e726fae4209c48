/** Keeps a short value such as “3 rules” from wrapping at the end of a row on a phone. */
export function withoutWrapping(text: string): string {
  return text.replaceAll(" ", "\u00a0");
}
