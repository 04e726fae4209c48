export function isNotePath(path: string): boolean {
  return /\.md$/i.test(path);
}

/** A note's name, without folder and extension. */
export function noteName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).replace(/\.md$/i, "");
}

/** The folder that holds a path; "" for the vault's root. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** Whether a path lies in a folder or below it. "" and "/" are the vault's root. */
export function isInFolder(path: string, folder: string): boolean {
  const name = folder.replace(/^\/+|\/+$/g, "");
  return name === "" || path.startsWith(name + "/");
}
