import { Platform } from "../base/util.js";
import { activateWindow, openWindow } from "../base/windows.js";
import { iconButton } from "./icons.js";
import { Modal } from "./modal.js";
import { DefinitionList, isGroup } from "./setting-definitions.js";

export class SettingPage {
  title = "";
  rootEl = createDiv("setting-page");
  titlebarEl = this.rootEl.createDiv("setting-page-titlebar");
  containerEl = this.rootEl.createDiv("setting-page-content");
  hide() {}
}

export class SettingTab {
  settingItems = [];
  containerEl = createDiv("vertical-tab-content");
  constructor(app) {
    this.app = app;
  }
  getSettingDefinitions() {
    return [];
  }
  update() {
    this.settingItems = this.getSettingDefinitions();
    if (this.app.setting.activeTab === this) this.app.setting.render();
  }
  getControlValue(key) {
    return this.app.vault.getConfig(key);
  }
  setControlValue(key, value) {
    this.app.vault.setConfig(key, value);
  }
  refreshDomState() {
    if (this.app.setting.activeTab === this) this.app.setting.list?.refresh();
  }
  display() {}
  hide() {}
}

export class PluginSettingTab extends SettingTab {
  constructor(app, plugin) {
    super(app);
    Object.assign(this, { plugin, id: plugin.manifest.id, name: plugin.manifest.name });
  }
  getControlValue(key) {
    return this.plugin.settings?.[key];
  }
  async setControlValue(key, value) {
    this.plugin.settings[key] = value;
    await this.plugin.saveData(this.plugin.settings);
  }
}

/** `app.setting`: a window of its own on desktop, a modal on mobile. */
export class SettingsWindow {
  pluginTabs = [];
  activeTab = null;
  list = null;
  #frame = null;
  /** The open sub-pages, outermost first: `{ name, queries, custom }`. */
  #trail = [];
  #queries = {};

  constructor(app) {
    this.app = app;
  }
  addSettingTab(tab) {
    this.pluginTabs.push(tab);
    tab.update();
    this.#renderTabs();
  }
  removeSettingTab(tab) {
    if (this.activeTab === tab) this.#leaveTab();
    this.pluginTabs.remove(tab);
    this.#renderTabs();
  }

  open() {
    if (this.#frame) return;
    const closed = () => {
      this.#leaveTab();
      this.#frame = null;
    };
    const popup = Platform.isMobile ? null : openWindow("Settings", closed, { width: 1000, height: 800 });
    const modal = popup ? null : new Modal(this.app).setCloseCallback(closed);
    this.#frame = popup ?? modal;
    modal?.modalEl.addClass("mod-settings");
    const el = (popup?.win.document.body.createDiv("mod-settings") ?? modal.contentEl).createDiv(
      "vertical-tabs-container",
    );
    this.navEl = el.createDiv("vertical-tab-header");
    this.bodyEl = el.createDiv("vertical-tab-content-container");
    modal?.open();
    this.#renderTabs();
  }
  close() {
    this.#frame?.close();
  }

  openTabById(id) {
    const tab = this.pluginTabs.find((each) => each.id === id);
    if (!tab || !this.#frame) return null;
    activateWindow(this.bodyEl.win);
    this.#leaveTab();
    this.activeTab = tab;
    this.bodyEl.append(tab.containerEl);
    this.#renderTabs();
    this.render();
    return tab;
  }

  render() {
    const tab = this.activeTab;
    if (this.#trail.at(-1)?.custom) return;
    let items = tab.settingItems;
    for (const [depth, { name }] of this.#trail.entries()) {
      const page = items
        .flatMap((item) => (isGroup(item) ? (item.items ?? []) : item))
        .find((item) => item.type === "page" && item.name === name);
      if (!page) {
        this.#trail.length = depth;
        break;
      }
      items = page.items ?? [];
    }
    const step = this.#trail.at(-1);
    const queries = step?.queries ?? this.#queries;
    const { scrollTop } = tab.containerEl;
    if (tab.settingItems.length && this.list?.queries === queries) {
      this.list.draw(items);
      tab.containerEl.scrollTop = scrollTop;
      return;
    }
    this.#clear();
    if (!tab.settingItems.length) return tab.display();
    const el = step ? this.#mount(new SettingPage(), step.name) : tab.containerEl;
    this.list = new DefinitionList(el, items, {
      tab,
      queries,
      openPage: (page) => this.#openPage(page),
    });
    tab.containerEl.scrollTop = 0;
  }

  #openPage({ name, page }) {
    const custom = page?.();
    this.#trail.push({ name, custom, queries: {} });
    this.#clear();
    if (!custom) return this.render();
    this.#mount(custom, custom.title || name);
    custom.display();
  }
  #mount(page, title) {
    page.titlebarEl.empty();
    iconButton(
      page.titlebarEl,
      "chevron-left",
      "Back",
      () => {
        this.#trail.pop().custom?.hide();
        this.render();
      },
      "setting-page-back-button",
    );
    page.titlebarEl.createDiv({ cls: "setting-page-title", text: title });
    this.activeTab.containerEl.append(page.rootEl);
    return page.containerEl;
  }
  #clear() {
    this.list?.destroy();
    this.list = null;
    this.activeTab.containerEl.empty();
  }
  #leaveTab() {
    if (!this.activeTab) return;
    for (const { custom } of this.#trail.splice(0)) custom?.hide();
    this.#clear();
    this.activeTab.hide();
    this.activeTab.containerEl.remove();
    this.activeTab = null;
  }
  #renderTabs() {
    if (!this.#frame) return;
    this.navEl.empty();
    this.navEl.createDiv({ cls: "vertical-tab-header-group-title", text: "Community plugins" });
    for (const tab of this.pluginTabs) {
      const el = this.navEl.createDiv({ cls: "vertical-tab-nav-item", text: tab.name });
      el.toggleClass("is-active", tab === this.activeTab);
      el.addEventListener("click", () => this.openTabById(tab.id));
    }
  }
}
