import "./use-app-language";

import { Plugin } from "obsidian";
import { createApi, type InkmarkApi } from "./api";
import { FEATURES } from "./features";
import { editorPainter } from "./render/editor-painter";
import { applyDialect } from "./services/apply-dialect";
import { Services } from "./services/services";
import { InkmarkSettingTab } from "./services/settings-tab";
import { Switchboard } from "./services/switchboard";
import { followRename } from "./settings/follow-rename";
import { Typing } from "./vault/typing";

export default class InkmarkPlugin extends Plugin {
  readonly core = new Services(
    this,
    FEATURES.flatMap(({ schema }) => schema ?? []),
  );
  readonly api: InkmarkApi = createApi(this.core, this);
  #tab?: InkmarkSettingTab;

  override async onload(): Promise<void> {
    const { core } = this;
    core.indexer.fetchCache();
    await core.settings.load();
    applyDialect(core);
    // Before the features listen, so that they hear of a rename with the settings already right.
    this.registerEvent(
      this.app.vault.on("rename", ({ path }, oldPath) => {
        if (followRename(core.settings, oldPath, path)) this.#tab?.update();
      }),
    );
    // The tags also listen before the features, so that a list never reads tags that are out of date.
    this.addChild(core.tags);
    this.addChild(new Switchboard(core, FEATURES));
    this.addChild(core.indexer);
    this.addChild(core.jumper);
    this.addChild(core.readingPainter);
    this.addChild(core.marking);
    this.addChild(core.editorMenu);
    const typing = this.addChild(new Typing(core.indexer));
    core.editorExtensions.register([editorPainter(core.spans), typing.extension]);
    this.#tab = new InkmarkSettingTab(core, FEATURES);
    this.addSettingTab(this.#tab);
  }

  override onUserEnable(): void {
    this.core.userEnabled.emit();
  }

  override async onExternalSettingsChange(): Promise<void> {
    await this.core.settings.load();
    this.#tab?.update();
  }
}
