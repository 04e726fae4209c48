export function isNotePath(path: string): boolean {
  return /\.md$/i.test(path);
}

export function isCanvasPath(path: string): boolean {
  return /\.canvas$/i.test(path);
}

/** Whether a file's marks are listed: those of a note, or of a canvas's text cards. */
export function isListablePath(path: string): boolean {
  return isNotePath(path) || isCanvasPath(path);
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

/** Whether a path lies in one of the folders that the user has listed. A blank entry is no folder. */
export function isInAnyFolder(path: string, folders: readonly string[]): boolean {
  return folders.some((folder) => folder.trim() !== "" && isInFolder(path, folder.trim()));
}
