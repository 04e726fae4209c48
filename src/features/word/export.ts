// Export for review in Word.
import { type App, Notice, parseLinktext, Setting, TFile } from "obsidian";
import { whyUnreadable } from "../../core/guard/unreadable";
import { folderOf } from "../../core/paths";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Outgoing } from "../../core/word-export/outgoing";
import { flowOf, type SendOptions } from "../../core/word/note-flow";
import { newExportId } from "../../core/word/sent-copy";
import { listed, sentences, t } from "../../i18n";
import { confirm } from "../../ui/confirm";
import { createNewFile } from "../../vault/new-file";
import { readNote } from "../../vault/notes";
import { paced } from "../../vault/pacer";
import { SentCopies } from "./sent-copies";

type Extras = Omit<SendOptions, "pictures">;

/** Says what will go, and asks about what would stay behind. Null if the user cancels. */
function askWhatGoes(app: App, title: string, outgoing: Outgoing): Promise<Extras | null> {
  const { threads, changes, pictures, namedOnly, done, standalone, hasProperties } = outgoing;
  const extras: Extras = { properties: false, standalone: false, done: false };
  const going = [
    t("its text"),
    ...(threads > 0 ? [t("{count} open threads", { count: threads })] : []),
    ...(changes > 0 ? [t("{count} tracked changes", { count: changes })] : []),
    ...(pictures.size > 0 ? [t("{count} pictures", { count: pictures.size })] : []),
  ];
  const offers: [key: keyof Extras, name: string | false][] = [
    ["done", done > 0 && t("Also send {count} threads that are done", { count: done })],
    ["standalone", standalone > 0 && t("Also send {count} stand-alone comments", { count: standalone })],
    ["properties", hasProperties && t("Also send the properties")],
  ];
  const body = sentences(
    t("The file goes beside the note, with {parts}.", { parts: listed(going) }),
    namedOnly > 0 ? t("{count} embeds go by their names alone.", { count: namedOnly }) : "",
  );
  const addChoices = (el: HTMLElement): void => {
    for (const [key, name] of offers)
      if (name)
        new Setting(el).setName(name).addToggle((toggle) =>
          toggle.onChange((value) => {
            extras[key] = value;
          }),
        );
  };
  return confirm(app, { title, body, addChoices, action: t("Export") }).then((isConfirmed) =>
    isConfirmed ? extras : null,
  );
}

export async function exportToWord(app: App, sent: SentCopies, title: string, file: TFile): Promise<void> {
  const { outgoingOf, writeDocx } = await import("../../core/word-export/outgoing");
  const syntax = new NoteSyntax(await readNote(app, file));
  const runs = await paced(flowOf(syntax));
  const unreadable = whyUnreadable(syntax);
  if (unreadable) {
    new Notice(unreadable.refused);
    return;
  }
  const outgoing = await outgoingOf(syntax, runs, async (href) => {
    const found = app.metadataCache.getFirstLinkpathDest(parseLinktext(href).path, file.path);
    return found && new Uint8Array(await app.vault.readBinary(found));
  });
  const extras = await askWhatGoes(app, title, outgoing);
  if (!extras) return;
  const options = { ...extras, pictures: [...outgoing.pictures.keys()] };
  const id = newExportId();
  const bytes = await paced(writeDocx(syntax, options, outgoing.pictures, id));
  await sent.add(id, { path: file.path, text: syntax.text, options });
  const { path } = await createNewFile(app, folderOf(file.path), file.basename, "docx", bytes.buffer);
  new Notice(t("Exported “{path}”. Send that file to your reviewer.", { path }));
}
