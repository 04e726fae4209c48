import type { Extension } from "@codemirror/state";
import { Component, type App, type Command, type SettingDefinitionItem } from "obsidian";
import type { FeatureSchema, FeatureSwitch, Settings } from "../settings/schema";
import type { Needs, Services } from "./services";

export interface FeatureLabel {
  /** On the row that leads to the feature's page, and as that page's title. */
  name: string;
  desc: string;
  /** One of `HEADINGS` for that row, if the feature is a step of a review. */
  heading?: string;
  /** On the switch at the top of that page. */
  switchName?: string;
  switchDesc?: string;
}

export interface FeatureDefinition {
  /** The switch in `data.json` that it depends on. Without one it is always on. */
  switch?: FeatureSwitch;
  /** How the settings show the switch. Of several features that share a switch, one gives this. */
  label?: FeatureLabel;
  /** What it keeps in `data.json`, from its `schema.ts`. */
  schema?: FeatureSchema;
  create(services: Services): Component;
  /**
   * Its part of the settings: groups under one of `HEADINGS` or, if it has a switch, the rest of its own page.
   * `redraw` asks for the definitions again.
   */
  settings?(services: Services, redraw: () => void): SettingDefinitionItem[];
}

/** The services that every feature has. */
type Basics = "app" | "plugin" | "settings" | "editorExtensions";

/**
 * A part of the plugin that can be switched off while it runs. What these methods add goes away with it.
 * `Names` are the further services that it needs.
 */
export abstract class Feature<Names extends keyof Services = never> extends Component {
  protected readonly app: App;

  constructor(protected readonly services: Needs<Basics | Names>) {
    super();
    this.app = services.app;
  }

  protected get settings(): Settings {
    return this.services.settings.value;
  }

  protected addCommand(command: Command): void {
    // Obsidian prefixes the id in place.
    const { id } = command;
    this.services.plugin.addCommand(command);
    this.register(() => this.services.plugin.removeCommand(id));
  }

  /** A command that the palette lists only while it has something to act on. */
  protected addCommandIf(isListed: () => boolean, naming: Pick<Command, "id" | "name">, run: () => unknown): void {
    const checkCallback = (checking: boolean): boolean => {
      if (checking) return isListed();
      void run();
      return true;
    };
    this.addCommand({ ...naming, checkCallback });
  }

  protected addEditorExtension(extension: Extension): void {
    this.register(this.services.editorExtensions.add(extension));
  }

  protected addStatusBarItem(): HTMLElement {
    const el = this.services.plugin.addStatusBarItem();
    this.register(() => el.remove());
    return el;
  }

  protected watchSettings(pick: (settings: Settings) => unknown, listener: () => void): void {
    this.register(this.services.settings.watch(pick, listener));
  }

  protected onLayoutReady(callback: () => void): void {
    // Obsidian cannot take the callback back, and the feature may be off by the time it is called.
    let loaded = true;
    this.register(() => {
      loaded = false;
    });
    this.app.workspace.onLayoutReady(() => {
      if (loaded) callback();
    });
  }
}
