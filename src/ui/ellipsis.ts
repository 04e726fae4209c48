/** A text's first characters, with an ellipsis if there are more. */
export function withEllipsis(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
