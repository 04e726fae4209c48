// Takes the place of core/syntax/named-entity.ts in the plugin. It asks the browser's own table, which saves shipping a copy.
const known = new Map<string, string | null>();

function askBrowser(name: string): string | null {
  const read = new DOMParser().parseFromString(`<p>&${name};`, "text/html").body.textContent ?? "";
  // An unknown name stays, whole or after a known start: `&notit;` reads as `¬it;`.
  return read.length > 1 && read.endsWith(";") ? null : read;
}

/** @param name Letters and digits only. */
function fromBrowser(name: string): string | null {
  if (!known.has(name)) known.set(name, askBrowser(name));
  return known.get(name)!;
}

export { fromBrowser as namedEntity };
