import { type App, FuzzySuggestModal, TFile } from "obsidian";
import { t } from "../../i18n";
import { allNotes } from "../../vault/notes";
/** Asks for the other version of a note. The notes that were changed last come first, as a returned copy would. */
export class NotePicker extends FuzzySuggestModal<TFile> {
  constructor(
    app: App,
    private readonly own: TFile,
    private readonly onChosen: (file: TFile) => unknown,
  ) {
    super(app);
    this.setPlaceholder(t("Choose the edited copy of “{note}”", { note: own.basename }));
  }

  override getItems(): TFile[] {
    return allNotes(this.app)
      .filter((file) => file !== this.own)
      .sort((a, b) => b.stat.mtime - a.stat.mtime);
  }

  override getItemText({ path }: TFile): string {
    return path.replace(/\.md$/i, "");
  }

  override onChooseItem(file: TFile): void {
    this.onChosen(file);
  }
}
