import { Notice } from "obsidian";
import { StyleSheet } from "../../core/looks/identifier-styles";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { updateConfigFile } from "./config-file";
import { configPath } from "./config-path";
import { listProblems, readConfig } from "./read-config";
import { styleSettings, TOGGLES } from "./settings";
import { styleCopier } from "./style-copier";

const NOTICE_MS = 10_000;

/** Keeps the style sheet equal to the settings or to the config file. */
class Styles extends Feature<"styleSheet" | "stylesChanged" | "styleCopier"> {
  /** Counts the reloads, so that a slow read of the file cannot overwrite a later one, or land after unloading. */
  #turn = 0;
  #reported = "";
  #last: { source?: string; file?: string } = {};

  override onload(): void {
    const { vault } = this.app;
    this.services.styleCopier = styleCopier(this.services);
    this.register(() => {
      this.services.styleCopier = null;
    });
    const reload = (): void => void this.#reload();
    this.watchSettings((settings) => settings.styles, reload);
    this.register(() => {
      this.#turn++;
    });
    if (this.settings.styles.source === "settings") reload();
    this.onLayoutReady(() => {
      const changed = (...paths: string[]): void => {
        if (this.settings.styles.source === "file" && paths.includes(configPath(this.settings))) reload();
      };
      this.registerEvent(vault.on("create", (file) => changed(file.path)));
      this.registerEvent(vault.on("modify", (file) => changed(file.path)));
      this.registerEvent(vault.on("delete", (file) => changed(file.path)));
      this.registerEvent(vault.on("rename", (file, oldPath) => changed(file.path, oldPath)));
      changed(configPath(this.settings));
    });
    this.#addCommands();
  }

  #addCommands(): void {
    for (const { key, command, name } of TOGGLES) {
      const callback = (): void => {
        const on = !this.settings.styles[key];
        void this.services.settings.update("styles", { [key]: on });
        new Notice(on ? t("{name}: on.", { name }) : t("{name}: off.", { name }));
      };
      this.addCommand({ ...command, callback });
    }
    this.addCommand({
      id: "update-config-file",
      name: t("Create or update style config file"),
      callback: () => void updateConfigFile(this.services),
    });
  }

  async #reload(): Promise<void> {
    this.#turn++;
    const turn = this.#turn;
    const { source, file, identifiers } = this.settings.styles;
    // A path changes letter by letter as it is typed. The settings page shows its problems meanwhile.
    const isNewPath = source === this.#last.source && file !== this.#last.file;
    this.#last = { source, file };
    const { styles, problems } =
      source === "file" ? await readConfig(this.services) : { styles: identifiers, problems: [] };
    if (turn !== this.#turn) return;
    this.services.styleSheet = new StyleSheet(styles);
    this.services.stylesChanged.emit();
    this.#report(isNewPath ? "" : listProblems(problems));
  }

  /** Tells the problems only when they have changed, since the file is read again on every save. */
  #report(text: string): void {
    if (text !== "" && text !== this.#reported) {
      const heading = t("Styles in {path}:", { path: configPath(this.settings) });
      new Notice(`${heading}\n${text}`, NOTICE_MS);
    }
    this.#reported = text;
  }
}

export const styles: FeatureDefinition = { create: (services) => new Styles(services), settings: styleSettings };
