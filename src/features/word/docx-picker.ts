import { type App, FuzzySuggestModal, TFile } from "obsidian";
import { t } from "../../i18n";

export interface PickedFile {
  name: string;
  read(): Promise<ArrayBuffer>;
}

export const pickedInVault = (app: App, file: TFile): PickedFile => ({
  name: file.name,
  read: () => app.vault.readBinary(file),
});

/** An old .doc is offered too, so that its owner is told what to do with it. */
export const isWordFile = ({ extension }: TFile): boolean => /^docx?$/i.test(extension);

/** Asks for a Word file: one of the vault's, the newest first, or one from the device. Null stands for the device. */
export class DocxPicker extends FuzzySuggestModal<TFile | null> {
  constructor(
    app: App,
    private readonly onPicked: (file: PickedFile) => unknown,
  ) {
    super(app);
    this.setPlaceholder(t("Choose the file that has come back"));
  }

  override getItems(): (TFile | null)[] {
    return [
      null,
      ...this.app.vault
        .getFiles()
        .filter(isWordFile)
        .sort((a, b) => b.stat.mtime - a.stat.mtime),
    ];
  }

  override getItemText(file: TFile | null): string {
    return file?.path ?? t("A file on this device…");
  }

  override onChooseItem(file: TFile | null): void {
    if (file) this.onPicked(pickedInVault(this.app, file));
    else this.#askDevice();
  }

  #askDevice(): void {
    const input = createEl("input", { type: "file", attr: { accept: ".docx,.doc" } });
    input.addEventListener("change", () => {
      const chosen = input.files?.[0];
      if (chosen) this.onPicked({ name: chosen.name, read: () => chosen.arrayBuffer() });
    });
    input.click();
  }
}
