import { getFrontMatterInfo, parseYaml, stringifyYaml } from "../base/util.js";
import { ConfirmationModal } from "../ui/modal.js";

export class FileManager {
  constructor(app) {
    this.app = app;
  }
  getNewFileParent() {
    return this.app.vault.getRoot();
  }
  renameFile(file, path) {
    return this.app.vault.rename(file, path);
  }
  trashFile(file) {
    return this.app.vault.trash(file, true);
  }

  async promptForDeletion(file) {
    const confirmed =
      !this.app.vault.getConfig("promptDelete") ||
      (await new Promise((resolve) => {
        new ConfirmationModal(this.app)
          .setTitle("Delete file")
          .setContent(`Delete “${file.name}”?`)
          .addButton((button) =>
            button
              .setButtonText("Delete")
              .setWarning()
              .setInitialFocus()
              .onClick(() => resolve(true)),
          )
          .addCancelButton()
          .setCloseCallback(() => resolve(false))
          .open();
      }));
    if (confirmed) await this.trashFile(file);
    return confirmed;
  }

  generateMarkdownLink(file, sourcePath, subpath = "", alias = "") {
    const markdown = this.app.vault.getConfig("useMarkdownLinks");
    const path =
      file.path === sourcePath && subpath ? "" : this.app.metadataCache.fileToLinktext(file, sourcePath, !markdown);
    if (markdown) return `[${alias || file.basename}](${(path + subpath).replaceAll(" ", "%20")})`;
    return `[[${path}${subpath}${alias && `|${alias}`}]]`;
  }

  /** Rewrites the whole block, so comments and quoting are lost. */
  async processFrontMatter(file, change, options) {
    await this.app.vault.process(
      file,
      (text) => {
        const { frontmatter, contentStart } = getFrontMatterInfo(text);
        const data = parseYaml(frontmatter) ?? {};
        change(data);
        return (Object.isEmpty(data) ? "" : `---\n${stringifyYaml(data)}---\n`) + text.slice(contentStart);
      },
      options,
    );
  }
}
