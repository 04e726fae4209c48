import { noteName } from "../../../core/paths";
import type { CopyOptions } from "./options";

/** Fills the template in one pass, so a title that has `$&` or `{uid}` in it is copied as it is. */
export function titleAndId(options: CopyOptions, path: string, id: string | null, link: string): string {
  const values: Record<string, string> = { title: noteName(path), uid: id ?? "", uidKey: options.property, path, link };
  const template = id === null ? options.copyTemplateWithoutId : options.copyTemplate;
  return template.replace(/\{(title|uid|uidKey|path|link)\}/g, (_, name: string) => values[name]!);
}
