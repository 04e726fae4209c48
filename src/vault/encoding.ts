// Knows whether the file behind an editor is UTF-8. A command cannot wait for the disk, so this is found out beforehand.
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { editorInfoField, type App, type Editor, type TFile } from "obsidian";
import { viewOf } from "./editor-view";
import { CONTROL, decodeUtf8, looksLikeUtf16, REPLACEMENT_CHARACTER } from "./utf8";

export type Encoding = "utf-8" | "other" | "unknown";

/** Only notes that have shown a replacement character are here. */
const encodings = new WeakMap<TFile, Encoding>();
const newestChecks = new WeakMap<TFile, symbol>();
/** Editors that have never held a sign of another encoding, so that a command need not search their text. */
const unsuspected = new WeakSet<EditorView>();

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
  const view = viewOf(editor);
  if (view && unsuspected.has(view)) return "utf-8";
  const text = editor.getValue();
  if (looksLikeUtf16(text)) return "other";
  if (!text.includes(REPLACEMENT_CHARACTER)) return "utf-8";
  return encodings.get(file) ?? "unknown";
}

/** Checks a note when a replacement character comes into its editor, and again whenever that note is saved. */
export const encodingWatcher = ViewPlugin.define((view) => {
  const info = view.state.field(editorInfoField, false);
  if (!info) return {};
  const { app } = info;
  const inspect = (text: string): void => {
    const isReplaced = text.includes(REPLACEMENT_CHARACTER);
    if (isReplaced || CONTROL.test(text)) unsuspected.delete(view);
    if (!info.file || !isReplaced) return;
    encodings.set(info.file, "unknown");
    checkEncodingSoon(app, info.file);
  };
  unsuspected.add(view);
  inspect(view.state.doc.toString());
  const saves = app.vault.on("modify", (file) => {
    if (file === info.file && encodings.has(info.file)) checkEncodingSoon(app, info.file);
  });
  return {
    update: ({ changes }) => changes.iterChanges((_from, _to, _start, _end, inserted) => inspect(inserted.toString())),
    destroy() {
      unsuspected.delete(view);
      app.vault.offref(saves);
    },
  };
});
