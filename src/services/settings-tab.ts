import { Notice, PluginSettingTab, type SettingDefinitionItem } from "obsidian";
import { sentences, t } from "../i18n";
import type { SectionName } from "../settings/schema";
import { WHERE_TO_MEND } from "../settings/store";
import { mendPage } from "../ui/settings/mend-page";
import { withReusableRows } from "../ui/settings/reusable-rows";
import type { FeatureDefinition } from "./feature";
import type { Services } from "./services";
import { arrangeSettings } from "./settings-layout";

const FOCUSED_FIELD = ".setting-item :is(input, select, textarea):focus";

/** What the features declare. A control's key is `section.name`. */
export class InkmarkSettingTab extends PluginSettingTab {
  /** Obsidian keeps the definitions until `update()`. They are stale from a change of the settings until then. */
  #isStale = false;
  #isSettingControl = false;

  constructor(
    private readonly services: Services,
    private readonly features: readonly FeatureDefinition[],
  ) {
    super(services.app, services.plugin);
    this.icon = "message-square";
    services.plugin.register(services.settings.changed.on(() => this.#onChange()));
  }

  /** Drawing again would take the field from under the user's typing, so then it waits until the tab closes. */
  #onChange(): void {
    this.#isStale = true;
    const isTyping = [activeDocument, this.containerEl.doc].some((doc) => doc.querySelector(FOCUSED_FIELD));
    // A moment later, so that the features have heard of the change too.
    if (!isTyping && !this.#isSettingControl) queueMicrotask(() => this.#updateIfStale());
  }

  #updateIfStale(): void {
    if (this.#isStale) this.update();
  }

  override hide(): void {
    super.hide();
    queueMicrotask(() => this.#updateIfStale());
  }

  override getSettingDefinitions(): SettingDefinitionItem[] {
    this.#isStale = false;
    const on = this.services.settings.value.features;
    const sections = arrangeSettings(
      this.features,
      on,
      (feature) => feature.settings?.(this.services, () => this.update()) ?? [],
    );
    const mend = mendPage(this.app, this.services.settings, () => this.update());
    return withReusableRows([{ type: "group", items: [mend], visible: mend.visible }, ...sections]);
  }

  override getControlValue(key: string): unknown {
    const [section, name] = splitKey(key);
    return (this.services.settings.value[section] as Record<string, unknown>)[name];
  }

  override setControlValue(key: string, value: unknown): Promise<void> {
    const [section, name] = splitKey(key);
    const { settings } = this.services;
    this.#isSettingControl = true;
    const saved = settings.update(section, { [name]: value });
    this.#isSettingControl = false;
    // The value in force differs from the one just set if a narrowing overrides it.
    const isHeldBack =
      settings.problems.length > 0 && String(this.getControlValue(key)).trim() !== String(value).trim();
    if (isHeldBack)
      new Notice(sentences(t("This has no effect while a setting that it depends on is not valid."), WHERE_TO_MEND));
    if (section === "features" || isHeldBack) this.update();
    else this.refreshDomState();
    return saved;
  }
}

function splitKey(key: string): [section: SectionName, name: string] {
  return key.split(".") as [section: SectionName, name: string];
}
