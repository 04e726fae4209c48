// Suggesting mode. The editor edits as usual, so input methods, Vim, lists and link completion all work. What the text was
// is remembered (typing.ts) and the difference is drawn at once (drawing.ts). When the writer pauses or moves on, it is
// written as signed changes (scribe.ts). Until then a journal holds the old text, in case of a crash (journal.ts).
import { ViewPlugin } from "@codemirror/view";
import { editorInfoField, TFile } from "obsidian";
import type { Voice } from "../../core/edits/threads";
import { t } from "../../i18n";
import { suggestingTest } from "../../render/suggesting";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { authorName, setAuthorName, voiceOf } from "../../ui/author";
import { promptForName } from "../../ui/name-prompt";
import { HEADINGS } from "../../ui/settings/headings";
import { isNote } from "../../vault/notes";
import { drawTyping } from "./drawing";
import { HeaderButtons } from "./header-buttons";
import { Journal } from "./journal";
import { Scribe } from "./scribe";
import { passOverStruckText } from "./struck-text";
import { rememberTyping } from "./typing";

const STORAGE_KEY = "inkmark-suggesting";

class SuggestingMode extends Feature {
  /** The paths of the notes in which it is on. It is a state of this device, as the name that signs is. */
  #paths = new Set<string>();
  readonly #scribes = new Set<Scribe>();
  readonly #buttons = new HeaderButtons(
    this.app,
    (file) => this.#isOn(file),
    (file) => this.#toggle(file),
  );
  #statusEl?: HTMLElement;

  override onload(): void {
    const { app } = this;
    const { workspace, vault } = app;
    const stored: unknown = app.loadLocalStorage(STORAGE_KEY);
    this.#paths = new Set(Array.isArray(stored) ? stored.filter((path) => typeof path === "string") : []);
    const voice = (): Voice => voiceOf(this.services);
    const journal = new Journal(app, voice);
    // Not a child, since those unload before the last typing is written.
    journal.load();
    this.register(() => journal.unload());
    this.addChild(this.#buttons);

    this.addEditorExtension([
      suggestingTest.of((state) => this.#isOn(state.field(editorInfoField, false)?.file)),
      rememberTyping,
      passOverStruckText,
      drawTyping(() => authorName(app)),
      ViewPlugin.define((view) => new Scribe(view, { voice, journal, scribes: this.#scribes })),
    ]);
    // Added last, so that it runs first, while the editors still have their typing.
    this.register(() => this.#writeAll());
    this.registerEvent(workspace.on("quit", () => this.#writeAll()));

    this.addCommand({
      id: "toggle-suggesting",
      name: t("Turn suggesting mode (track changes) on or off"),
      icon: "file-diff",
      checkCallback: (checking) => {
        const file = workspace.getActiveFile();
        if (!checking && isNote(file)) void this.#toggle(file);
        return isNote(file);
      },
    });
    this.#statusEl = this.addStatusBarItem();
    this.#statusEl.addClass("inkmark-suggesting-status");
    this.#statusEl.setText(t("Suggesting"));
    this.#statusEl.hide();

    for (const event of ["layout-change", "active-leaf-change", "file-open"])
      this.registerEvent(workspace.on(event as "layout-change", () => this.#show()));
    this.registerEvent(
      vault.on("rename", ({ path }, oldPath) => {
        journal.followRename(oldPath, path);
        if (this.#paths.has(oldPath)) this.#set(oldPath, false).#set(path, true);
      }),
    );
    this.onLayoutReady(() => {
      // A note that is deleted and made again at once, as some programs save, keeps its mode until here.
      for (const path of this.#paths) if (!vault.getFileByPath(path)) this.#set(path, false);
      this.#show();
      void journal.settleAll();
    });
  }

  #isOn(file: TFile | null | undefined): boolean {
    return !!file && this.#paths.has(file.path);
  }

  async #toggle(file: TFile): Promise<void> {
    const turnsOn = !this.#isOn(file);
    if (turnsOn && authorName(this.app) === null) {
      const name = await promptForName(this.app, {
        title: t("Suggesting mode"),
        lead: [t("What you type and delete in this note becomes tracked changes, for its author to accept or reject.")],
        ...{ label: t("Your name"), value: "", action: t("Start suggesting") },
      });
      if (name === null) return;
      setAuthorName(this.app, name);
    }
    this.#writeAll();
    this.#set(file.path, turnsOn);
    this.app.workspace.activeEditor?.editor?.focus();
  }

  #set(path: string, isOn: boolean): this {
    if (isOn) this.#paths.add(path);
    else this.#paths.delete(path);
    this.app.saveLocalStorage(STORAGE_KEY, this.#paths.size > 0 ? [...this.#paths] : null);
    this.#show();
    return this;
  }

  #writeAll(): void {
    for (const scribe of [...this.#scribes].reverse()) scribe.write();
  }

  /** The status bar says it too, since a tab's header can be hidden. */
  #show(): void {
    this.#buttons.update();
    this.#statusEl?.toggle(this.#isOn(this.app.workspace.getActiveFile()));
  }
}

export const suggestingMode: FeatureDefinition = {
  create: (services) => new SuggestingMode(services),
  settings: () => [
    {
      type: "group",
      heading: HEADINGS.suggest,
      items: [
        {
          name: t("Tracked changes"),
          desc: t("Press ± in a note's header, and what you type is tracked for the author to accept or reject."),
        },
      ],
    },
  ],
};
