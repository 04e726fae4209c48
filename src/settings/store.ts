import { Notice, type Plugin } from "obsidian";
import { Emitter } from "../core/emitter";
import type { Refusal } from "../core/refusal";
import { errorMessage } from "../core/text/strings";
import { sentences, t } from "../i18n";
import { isRecord, SET_ASIDE } from "./check";
import { SettingsFormat, type SettingProblem } from "./format";
import { problemName } from "./mend";
import { concerns } from "./narrow";
import type { FeatureSchema, SectionName, Settings } from "./schema";
import { withValues, type StoredSettings } from "./stored";

export const MEND_PAGE = t("Settings to mend");
export const WHERE_TO_MEND = t("See “{page}” in Inkmark's settings.", { page: MEND_PAGE });
const NAMES_SHOWN = 5;
const NOTICE_MS = 15_000;

/** `data.json`. It is written only when the user changes a setting, and then only that value differs. */
export class SettingsStore {
  readonly format: SettingsFormat;
  /** The settings in force. */
  value: Settings;
  /** The stored values that are not valid. */
  problems: readonly SettingProblem[] = [];
  readonly changed = new Emitter();
  #stored: StoredSettings = {};
  #loaded = false;
  #unreadable = false;
  #saving = Promise.resolve();

  constructor(
    private readonly plugin: Plugin,
    schemas: readonly FeatureSchema[],
  ) {
    this.format = new SettingsFormat(schemas);
    this.value = this.format.read({}).value;
  }

  /** As stored, with any bad values and unknown keys. */
  get stored(): StoredSettings {
    return this.#stored;
  }

  async load(): Promise<void> {
    const { adapter } = this.plugin.app.vault;
    const data: unknown = await this.plugin.loadData().catch(() => undefined);
    const isFirst = !this.#loaded;
    this.#loaded = true;
    this.#unreadable = !isRecord(data) && (await adapter.exists(this.#path));
    if (!this.#unreadable) {
      this.#apply(isRecord(data) ? data : {});
      this.#tellProblems();
    } else if (isFirst) {
      this.#apply({ [SET_ASIDE]: await adapter.read(this.#path).catch(() => "") });
      this.#tellProblems();
    } else {
      // Sync may be halfway through the file.
      new Notice(
        t(
          "Inkmark could not read its data.json, and keeps the settings it had. If you change one, the file is kept as data.json.bak.",
        ),
        NOTICE_MS,
      );
    }
  }

  /**
   * Changes some of a section's values. Listeners hear at once; the promise says when the file is written. To change a
   * list, give all of it, starting from the one in `value`. Stored items that are not valid stay in the file.
   */
  update<S extends SectionName>(section: S, values: Partial<Settings[S]>): Promise<void> {
    const changed = withValues(this.#stored[section], this.value[section], values);
    return this.replace({ version: this.value.version, ...this.#stored, [section]: changed });
  }

  /** Changes the file as a whole, as mending it does. */
  replace(stored: StoredSettings): Promise<void> {
    this.#apply(stored);
    this.#saving = this.#saving.then(() => this.#save());
    return this.#saving;
  }

  /** Why the stored value of one of these settings, such as `styles.file`, cannot be relied on; else null. */
  doubtAbout(...keys: string[]): Refusal | null {
    const problem = this.problems.find((one) => keys.some((key) => concerns(one, key)));
    if (!problem) return null;
    return {
      refused: sentences(t("What is stored for {name} is not valid.", { name: problemName(problem) }), WHERE_TO_MEND),
    };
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

  #apply(stored: StoredSettings): void {
    const { value, problems } = this.format.read(stored);
    this.#stored = stored;
    this.value = value;
    this.problems = problems;
    this.changed.emit();
  }

  #tellProblems(): void {
    if (this.problems.length > 0) new Notice(sentences(summaryOf(this.problems), WHERE_TO_MEND), NOTICE_MS);
  }

  async #save(): Promise<void> {
    try {
      if (this.#unreadable) await this.#backUp();
      this.#unreadable = false;
      await this.plugin.saveData(this.#stored);
    } catch (error) {
      new Notice(t("Inkmark could not save its settings: {error}", { error: errorMessage(error) }));
    }
  }

  /** Byte for byte, since the encoding may be what is wrong, and never over an earlier copy. */
  async #backUp(): Promise<void> {
    const { adapter } = this.plugin.app.vault;
    if (!(await adapter.exists(this.#path))) return;
    let path = `${this.#path}.bak`;
    for (let copy = 2; await adapter.exists(path); copy++) path = `${this.#path}.${copy}.bak`;
    await adapter.writeBinary(path, await adapter.readBinary(this.#path));
  }
}

/** Which stored values are not valid, and what follows from that. */
function summaryOf(problems: readonly SettingProblem[]): string {
  if (problems.some(({ path }) => path.length === 0)) {
    return t("Inkmark could not read its data.json, so it is using the default settings.");
  }
  const names = problems.slice(0, NAMES_SHOWN).map(problemName).join(", ");
  const count = problems.length - NAMES_SHOWN;
  const unusable =
    count > 0
      ? t("Inkmark cannot use what is stored for {names}, and {count} others.", { names, count })
      : t("Inkmark cannot use what is stored for {names}.", { names });
  return sentences(unusable, ...new Set(problems.flatMap((problem) => problem.effects)));
}
