import { Notice, type Plugin } from "obsidian";
import { Emitter } from "../core/emitter";
import { errorMessage } from "../core/text";
import { checkSettings, isRecord } from "./check";
import { settingsSchema, type Settings } from "./schema";

type Section = Exclude<keyof Settings, "version">;

/** `data.json`. It is written only when the user changes a setting, and then only that value differs. */
export class SettingsStore {
  value: Settings = checkSettings(settingsSchema, {}, []);
  readonly changed = new Emitter();
  /** As stored, with any bad values and unknown keys. */
  #stored: Record<string, unknown> = {};
  #unreadable = false;
  #saving = Promise.resolve();

  constructor(private readonly plugin: Plugin) {}

  async load(): Promise<void> {
    const data: unknown = await this.plugin.loadData().catch(() => undefined);
    this.#unreadable = !isRecord(data) && (await this.plugin.app.vault.adapter.exists(this.#path));
    if (this.#unreadable) {
      new Notice(
        "Inkmark could not read its data.json. If you change a setting, the old file is kept as data.json.bak.",
      );
      return;
    }
    this.#stored = isRecord(data) ? data : {};
    const problems = this.#apply();
    if (problems.length > 0) {
      new Notice(
        `Inkmark is using the default for these settings, whose stored values are not valid: ${problems.join(", ")}.`,
      );
    }
  }

  /** Changes some of a section's values. Listeners hear at once; the promise says when the file is written. */
  update<S extends Section>(section: S, values: Partial<Settings[S]>): Promise<void> {
    const old = this.#stored[section];
    this.#stored = {
      ...this.#stored,
      version: this.value.version,
      [section]: { ...(isRecord(old) ? old : {}), ...values },
    };
    this.#apply();
    return (this.#saving = this.#saving.then(() => this.#save()));
  }

  /** Calls `listener` whenever what `pick` returns has changed. Returns the function that stops it. */
  watch(pick: (settings: Settings) => unknown, listener: () => void): () => void {
    let last = JSON.stringify(pick(this.value));
    return this.changed.on(() => {
      const now = JSON.stringify(pick(this.value));
      if (now === last) return;
      last = now;
      listener();
    });
  }

  get #path(): string {
    const { manifest, app } = this.plugin;
    return `${manifest.dir ?? `${app.vault.configDir}/plugins/${manifest.id}`}/data.json`;
  }

  #apply(): string[] {
    const problems: string[] = [];
    this.value = checkSettings(settingsSchema, this.#stored, problems);
    this.changed.emit();
    return problems;
  }

  async #save(): Promise<void> {
    const { adapter } = this.plugin.app.vault;
    try {
      if (this.#unreadable) await adapter.write(`${this.#path}.bak`, await adapter.read(this.#path));
      this.#unreadable = false;
      await this.plugin.saveData(this.#stored);
    } catch (error) {
      new Notice(`Inkmark could not save its settings: ${errorMessage(error)}`);
    }
  }
}
