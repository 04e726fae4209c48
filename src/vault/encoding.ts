// Knows whether the file behind an editor is UTF-8. A command cannot wait for the disk, so this is found out beforehand.
import { ViewPlugin } from "@codemirror/view";
import { editorInfoField, type App, type Editor, type TFile } from "obsidian";
import { decodeUtf8, REPLACEMENT_CHARACTER } from "../core/text/decode";

export type Encoding = "utf-8" | "other" | "unknown";

/** Only a note whose text holds a replacement character can be in another encoding, so only those are here. */
const encodings = new WeakMap<TFile, Encoding>();
const newestChecks = new WeakMap<TFile, symbol>();

/** Reads the file's bytes to see. It rejects if they cannot be read. */
export async function checkEncoding(app: App, file: TFile): Promise<Encoding> {
  const check = Symbol();
  newestChecks.set(file, check);
  const encoding = decodeUtf8(await app.vault.readBinary(file)) === null ? "other" : "utf-8";
  if (newestChecks.get(file) === check) encodings.set(file, encoding);
  return encoding;
}

export function checkEncodingSoon(app: App, file: TFile): void {
  checkEncoding(app, file).catch(() => encodings.set(file, "unknown"));
}

/** The encoding of the file that an editor holds, as far as it is known without reading it. */
export function knownEncoding(file: TFile, editor: Editor): Encoding {
  if (!editor.getValue().includes(REPLACEMENT_CHARACTER)) return "utf-8";
  return encodings.get(file) ?? "unknown";
}

/** Checks a note when a replacement character comes into its editor, and again whenever that note is saved. */
export const encodingWatcher = ViewPlugin.define((view) => {
  const info = view.state.field(editorInfoField, false);
  if (!info) return {};
  const { app } = info;
  const inspect = (text: string): void => {
    if (!info.file || !text.includes(REPLACEMENT_CHARACTER)) return;
    encodings.set(info.file, "unknown");
    checkEncodingSoon(app, info.file);
  };
  inspect(view.state.doc.toString());
  const saves = app.vault.on("modify", (file) => {
    if (file === info.file && encodings.has(info.file)) checkEncodingSoon(app, info.file);
  });
  return {
    update: ({ changes }) => changes.iterChanges((_from, _to, _start, _end, inserted) => inspect(inserted.toString())),
    destroy: () => app.vault.offref(saves),
  };
});
