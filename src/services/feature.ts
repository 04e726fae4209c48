import type { Extension } from "@codemirror/state";
import { Component, type App, type Command, type SettingDefinitionItem } from "obsidian";
import type { FeatureSwitch, Settings } from "../settings/schema";
import type { Services } from "./services";

export interface FeatureDefinition {
  /** The switch in `data.json` that it depends on. Without one it is always on. */
  switch?: FeatureSwitch;
  /** How the settings show the switch. Of several features that share a switch, one gives this. */
  label?: { name: string; desc: string };
  create(core: Services): Feature;
  /** Its part of the settings tab. `redraw` asks for the definitions again. */
  settings?(core: Services, redraw: () => void): SettingDefinitionItem[];
}

/** A part of the plugin that can be switched off while it runs. What these methods add goes away with it. */
export abstract class Feature extends Component {
  protected readonly app: App;

  constructor(protected readonly core: Services) {
    super();
    this.app = core.app;
  }

  protected get settings(): Settings {
    return this.core.settings.value;
  }

  protected addCommand(command: Command): void {
    // Obsidian prefixes the id in place.
    const { id } = command;
    this.core.plugin.addCommand(command);
    this.register(() => this.core.plugin.removeCommand(id));
  }

  protected addEditorExtension(extension: Extension): void {
    this.register(this.core.addEditorExtension(extension));
  }

  protected addStatusBarItem(): HTMLElement {
    const el = this.core.plugin.addStatusBarItem();
    this.register(() => el.remove());
    return el;
  }

  protected watchSettings(pick: (settings: Settings) => unknown, listener: () => void): void {
    this.register(this.core.settings.watch(pick, listener));
  }

  protected onLayoutReady(callback: () => void): void {
    let loaded = true;
    this.register(() => (loaded = false));
    this.app.workspace.onLayoutReady(() => loaded && callback());
  }
}
