/** Obsidian, themes and snippets declare their variables on the body or above it. */
export function isTaken(name: string): boolean {
  return window.getComputedStyle(document.body).getPropertyValue(`--${name}`) !== "";
}
