import { live } from "./leaks.js";

/** Runs a plugin's callback. An error goes to the page, where it fails the test, and the caller carries on. */
export function guard(callback) {
  try {
    return callback();
  } catch (error) {
    reportError(error);
  }
}

export class Events {
  _ = {};
  on(name, fn, ctx) {
    const ref = { e: this, name, fn, ctx };
    (this._[name] ??= []).push(ref);
    live.eventRefs++;
    return ref;
  }
  off(name, fn) {
    for (const ref of this._[name] ?? []) if (ref.fn === fn) this.offref(ref);
  }
  offref(ref) {
    if (!this._[ref?.name]?.includes(ref)) return;
    this._[ref.name] = this._[ref.name].filter((other) => other !== ref);
    live.eventRefs--;
  }
  trigger(name, ...args) {
    for (const ref of this._[name]?.slice() ?? []) this.tryTrigger(ref, args);
  }
  tryTrigger(ref, args) {
    guard(() => ref.fn.apply(ref.ctx, args));
  }
}

export class Component {
  _loaded = false;
  _children = [];
  _events = [];
  load() {
    if (this._loaded) return;
    this._loaded = true;
    const result = this.onload();
    for (const child of [...this._children]) child.load();
    return result;
  }
  onload() {}
  unload() {
    if (!this._loaded) return;
    this._loaded = false;
    while (this._children.length) this._children.pop().unload();
    while (this._events.length) this._events.pop()();
    this.onunload();
  }
  onunload() {}
  addChild(child) {
    this._children.push(child);
    if (this._loaded) child.load();
    return child;
  }
  removeChild(child) {
    if (this._children.includes(child)) {
      this._children.remove(child);
      child.unload();
    }
    return child;
  }
  register(callback) {
    this._events.push(callback);
  }
  registerEvent(ref) {
    this.register(() => ref.e.offref(ref));
  }
  registerDomEvent(target, type, callback, options) {
    target.addEventListener(type, callback, options);
    this.register(() => target.removeEventListener(type, callback, options));
  }
  registerInterval(id) {
    this.register(() => clearInterval(id));
    return id;
  }
}
