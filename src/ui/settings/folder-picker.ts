import { FuzzySuggestModal, type App, type TFolder } from "obsidian";
import { t } from "../../i18n";

export interface FolderPickerOptions {
  placeholder: string;
  /** In the order shown. Enter alone takes the first. */
  folders: TFolder[];
  onChoose(folder: TFolder): unknown;
}

export class FolderPicker extends FuzzySuggestModal<TFolder> {
  readonly #options: FolderPickerOptions;

  constructor(app: App, options: FolderPickerOptions) {
    super(app);
    this.#options = options;
    this.setPlaceholder(options.placeholder);
  }

  override getItems(): TFolder[] {
    return this.#options.folders;
  }

  override getItemText(folder: TFolder): string {
    return folder.isRoot() ? t("/ (the whole vault)") : folder.path;
  }

  override onChooseItem(folder: TFolder): void {
    this.#options.onChoose(folder);
  }
}
