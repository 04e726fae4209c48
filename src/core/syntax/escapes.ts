/** Puts a backslash before each of the `special` characters. What is escaped already stays, so backslashes do not pile up. */
export function escapeAll(text: string, special: string): string {
  return text.replace(/\\[!-/:-@[-`{-~]|[^]/g, (part) =>
    part.length === 1 && special.includes(part) ? "\\" + part : part,
  );
}
