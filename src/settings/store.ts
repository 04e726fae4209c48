import { Notice, type Plugin } from "obsidian";
import { Emitter } from "../core/emitter";
import { counted, errorMessage } from "../core/text/strings";
import { isRecord, SET_ASIDE } from "./check";
import { problemName } from "./mend";
import { concerns, readSettings, type SettingProblem } from "./narrow";
import type { Settings } from "./schema";
import { withValues, type Stored } from "./stored";

type Section = Exclude<keyof Settings, "version">;

export const MEND_PAGE = "Settings to mend";
export const WHERE_TO_MEND = `See “${MEND_PAGE}” in Inkmark's settings.`;
const NAMES_SHOWN = 5;
const NOTICE_MS = 15_000;

/** `data.json`. It is written only when the user changes a setting, and then only that value differs. */
export class SettingsStore {
  /** The settings in force. */
  value: Settings = readSettings({}).value;
  /** The stored values that are not valid. */
  problems: readonly SettingProblem[] = [];
  readonly changed = new Emitter();
  #stored: Stored = {};
  #loaded = false;
  #unreadable = false;
  #saving = Promise.resolve();

  constructor(private readonly plugin: Plugin) {}

  /** As stored, with any bad values and unknown keys. */
  get stored(): Stored {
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
        "Inkmark could not read its data.json, and keeps the settings it had. If you change one, the file is kept as data.json.bak.",
        NOTICE_MS,
      );
    }
  }

  /**
   * Changes some of a section's values. Listeners hear at once; the promise says when the file is written. Give a list
   * whole, as `value` has it but for the change: what is not valid in the stored one stays there.
   */
  update<S extends Section>(section: S, values: Partial<Settings[S]>): Promise<void> {
    const changed = withValues(this.#stored[section], this.value[section], values);
    return this.replace({ version: this.value.version, ...this.#stored, [section]: changed });
  }

  /** Changes the file as a whole, as mending it does. */
  replace(stored: Stored): Promise<void> {
    this.#apply(stored);
    this.#saving = this.#saving.then(() => this.#save());
    return this.#saving;
  }

  /** Why the stored value of one of these settings, such as `styles.file`, cannot be relied on; else null. */
  doubtAbout(...keys: string[]): string | null {
    const problem = this.problems.find((one) => keys.some((key) => concerns(one, key)));
    return problem ? `What is stored for ${problemName(problem)} is not valid. ${WHERE_TO_MEND}` : null;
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

  #apply(stored: Stored): void {
    const { value, problems } = readSettings(stored);
    this.#stored = stored;
    this.value = value;
    this.problems = problems;
    this.changed.emit();
  }

  #tellProblems(): void {
    const { problems } = this;
    if (problems.length === 0) return;
    const names = problems.slice(0, NAMES_SHOWN).map(problemName);
    if (problems.length > NAMES_SHOWN) names.push(`and ${counted(problems.length - NAMES_SHOWN, "other")}`);
    const effects = new Set(problems.flatMap((problem) => problem.effects));
    const sentences = problems.some(({ path }) => path.length === 0)
      ? ["Inkmark could not read its data.json, so it is using the default settings."]
      : [`Inkmark cannot use what is stored for ${names.join(", ")}.`, ...effects];
    new Notice([...sentences, WHERE_TO_MEND].join(" "), NOTICE_MS);
  }

  async #save(): Promise<void> {
    try {
      if (this.#unreadable) await this.#backUp();
      this.#unreadable = false;
      await this.plugin.saveData(this.#stored);
    } catch (error) {
      new Notice(`Inkmark could not save its settings: ${errorMessage(error)}`);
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
