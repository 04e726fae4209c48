import { PluginSettingTab, type SettingDefinitionItem } from "obsidian";
import type { Core } from "../features/core";
import type { FeatureDefinition } from "../features/feature";
import type { Settings } from "./schema";

/** The switches, then what each feature that is on declares. A control's key is `section.name`. */
export class InkmarkSettingTab extends PluginSettingTab {
  constructor(
    private readonly core: Core,
    private readonly features: readonly FeatureDefinition[],
  ) {
    super(core.app, core.plugin);
    this.icon = "message-square";
  }

  override getSettingDefinitions(): SettingDefinitionItem[] {
    const on = this.core.settings.value.features;
    const switches = this.features.flatMap(({ switch: key, label }) =>
      key && label ? [{ ...label, control: { type: "toggle" as const, key: `features.${key}` } }] : [],
    );
    const sections = this.features.flatMap((feature) =>
      !feature.switch || on[feature.switch] ? (feature.settings?.(this.core, () => this.update()) ?? []) : [],
    );
    return [{ type: "group", items: switches }, ...sections];
  }

  override getControlValue(key: string): unknown {
    const [section, name] = splitKey(key);
    return (this.core.settings.value[section] as Record<string, unknown>)[name];
  }

  override setControlValue(key: string, value: unknown): Promise<void> {
    const [section, name] = splitKey(key);
    const saved = this.core.settings.update(section, { [name]: value });
    if (section === "features") this.update();
    else this.refreshDomState();
    return saved;
  }
}

function splitKey(key: string): [Exclude<keyof Settings, "version">, string] {
  return key.split(".") as [Exclude<keyof Settings, "version">, string];
}
