import { Platform } from "./util.js";

const resolve = (modifier) => (modifier === "Mod" ? (Platform.isMacOS ? "Meta" : "Ctrl") : modifier);
const canonical = (modifiers) => modifiers.map(resolve).sort().join(",");
const held = (event) =>
  canonical(["Alt", "Ctrl", "Meta", "Shift"].filter((modifier) => Keymap.isModifier(event, modifier)));

export const matchesHotkey = (event, { modifiers, key }) =>
  canonical(modifiers) === held(event) && key.toLowerCase() === event.key.toLowerCase();

export class Scope {
  keys = [];
  constructor(parent) {
    this.parent = parent;
  }
  register(modifiers, key, func) {
    const handler = { scope: this, modifiers: modifiers && canonical(modifiers), key, func };
    this.keys.push(handler);
    return handler;
  }
  unregister(handler) {
    this.keys.remove(handler);
  }
  handleKey(event) {
    const context = { modifiers: held(event), key: event.key, vkey: event.code };
    for (const { modifiers, key, func } of this.keys) {
      if (modifiers !== null && modifiers !== context.modifiers) continue;
      if (key !== null && key.toLowerCase() !== event.key.toLowerCase()) continue;
      const result = func(event, context);
      if (result !== undefined || key !== null) return result;
    }
    return this.parent?.handleKey(event);
  }
}

export class Keymap {
  /** `{ scope, win }`, innermost last. A scope hears only the window that was active when it was pushed. */
  scopes = [];
  constructor(baseScope) {
    this.baseScope = baseScope;
  }
  pushScope(scope) {
    this.scopes.push({ scope, win: activeWindow });
  }
  popScope(scope) {
    this.scopes = this.scopes.filter((pushed) => pushed.scope !== scope);
  }
  onKeyDown(event, win) {
    const scope = this.scopes.findLast((pushed) => pushed.win === win)?.scope ?? this.baseScope();
    if (event.isComposing || scope.handleKey(event) !== false) return;
    event.preventDefault();
    event.stopPropagation();
  }
  static isModifier(event, modifier) {
    return Boolean(event[`${resolve(modifier).toLowerCase()}Key`]);
  }
  static isModEvent(event) {
    if (!event) return false;
    if (event.button === 1) return "tab";
    if (!Keymap.isModifier(event, "Mod")) return false;
    return event.altKey ? (event.shiftKey ? "window" : "split") : "tab";
  }
}
