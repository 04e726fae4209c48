import { Events } from "./base/events.js";
import { Keymap, Scope } from "./base/keymap.js";
import { shareStyles } from "./base/windows.js";
import { Commands } from "./commands.js";
import { SettingsWindow } from "./ui/settings-window.js";
import { FileManager } from "./vault/file-manager.js";
import { MetadataCache } from "./vault/metadata-cache.js";
import { Vault } from "./vault/vault.js";
import { Workspace } from "./workspace/workspace.js";

export class SecretStorage extends Events {
  secrets = {};
  setSecret(id, secret) {
    if (!/^[a-z\d-]+$/.test(id)) throw new Error("A secret's id may hold only lowercase letters, digits and dashes");
    this.secrets[id] = secret;
  }
  getSecret(id) {
    return Object.hasOwn(this.secrets, id) ? this.secrets[id] : null;
  }
  listSecrets() {
    return Object.keys(this.secrets);
  }
}

export class App {
  lastEvent = null;
  cliHandlers = new Map();
  scope = new Scope();
  keymap = new Keymap(() => this.workspace.activeLeaf?.view.scope ?? this.scope);
  secretStorage = new SecretStorage();

  constructor(disk, boot) {
    const el = document.body.createDiv("app-container");
    this.appId = boot.appId;
    this.vault = new Vault(disk, boot);
    this.metadataCache = new MetadataCache(this.vault, disk);
    this.fileManager = new FileManager(this);
    this.workspace = new Workspace(this, el);
    this.statusBar = { containerEl: el.createDiv("status-bar") };
    this.commands = new Commands(this);
    this.setting = new SettingsWindow(this);
  }
  isDarkMode() {
    return document.body.hasClass("theme-dark");
  }
  setTheme(theme) {
    document.body.toggleClass("theme-dark", theme === "dark");
    document.body.toggleClass("theme-light", theme !== "dark");
    shareStyles();
    this.workspace.trigger("css-change");
  }
  loadLocalStorage(key) {
    return JSON.parse(localStorage.getItem(`${this.appId}-${key}`));
  }
  saveLocalStorage(key, data) {
    if (data === null || data === undefined) localStorage.removeItem(`${this.appId}-${key}`);
    else localStorage.setItem(`${this.appId}-${key}`, JSON.stringify(data));
  }
}
