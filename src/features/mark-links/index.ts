import { Notice, type ObsidianProtocolData } from "obsidian";
import { MARK_ACTION, markAtAddress } from "../../core/export/mark-address";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { openNote } from "../../ui/open-note";

/** Follows the links that are made for marks which a link to a block or a heading cannot reach. */
class MarkLinks extends Feature<"index" | "indexer" | "jumper"> {
  override onload(): void {
    this.services.plugin.registerObsidianProtocolHandler(MARK_ACTION, (params) => this.#follow(params));
  }

  async #follow({ file: path = "", line, mark: key = "" }: ObsidianProtocolData): Promise<void> {
    const { index, indexer, jumper } = this.services;
    await indexer.ready;
    const file = this.app.vault.getFileByPath(path);
    if (!file) {
      new Notice(t("“{path}” no longer exists.", { path }));
      return;
    }
    const lineNumber = Math.max(1, Math.trunc(Number(line)) || 1);
    const mark = markAtAddress(index.get(path)?.marks ?? [], key, lineNumber);
    if (mark) return jumper.jump(mark);
    const view = await openNote(this.app, file);
    view?.setEphemeralState({ line: Math.min(lineNumber - 1, view.editor.lastLine()) });
  }
}

export const markLinks: FeatureDefinition = { create: (services) => new MarkLinks(services) };
