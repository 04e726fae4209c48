// Sends a note to Word, and brings the review back. The libraries for zip and XML are evaluated on first use.
import { Notice, TFile } from "obsidian";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { HEADINGS } from "../../ui/settings/headings";
import { isVaultNote } from "../../vault/notes";
import { DocxPicker, isWordFile, type PickedFile, pickedInVault } from "./docx-picker";
import { exportToWord } from "./export";
import { importFromWord } from "./import";
import { SentCopies } from "./sent-copies";

const EXPORT = t("Export for review in Word");
const IMPORT = t("Import a review from Word");

class Word extends Feature<"jobs"> {
  readonly #sent = new SentCopies(this.app.vault.adapter, this.services.plugin.manifest.dir ?? "");

  override onload(): void {
    const { app } = this;
    this.addCommand({
      ...{ id: "export-word", name: EXPORT, icon: "file-output" },
      checkCallback: (checking) => {
        const file = app.workspace.getActiveFile();
        if (!checking && isVaultNote(file)) this.#export(file);
        return isVaultNote(file);
      },
    });
    const pick = (): void => new DocxPicker(app, (file) => this.#import(file)).open();
    this.addCommand({ id: "import-word", name: IMPORT, icon: "file-input", callback: pick });
    this.registerEvent(
      app.workspace.on("file-menu", (menu, file) => {
        if (!(file instanceof TFile) || !isWordFile(file)) return;
        menu.addItem((item) =>
          item
            .setTitle(IMPORT)
            .setIcon("file-input")
            .onClick(() => this.#import(pickedInVault(app, file))),
        );
      }),
    );
  }

  #export(file: TFile): void {
    exportToWord(this.app, this.#sent, EXPORT, file).catch(
      (error: unknown) => new Notice(t("The export could not be saved: {error}", { error: errorMessage(error) })),
    );
  }

  #import(file: PickedFile): void {
    importFromWord(this.services, this.#sent, IMPORT, file).catch(
      (error: unknown) => new Notice(t("The review could not be imported: {error}", { error: errorMessage(error) })),
    );
  }
}

export const wordRound: FeatureDefinition = {
  create: (services) => new Word(services),
  settings: () => [
    {
      type: "group",
      heading: HEADINGS.send,
      items: [
        {
          name: t("Word, or a clean copy"),
          desc: t("Run “Export for review in Word”, or “Export clean copy” for the text without marks and comments."),
        },
      ],
    },
  ],
};
