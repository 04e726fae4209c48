import type { Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { Component, type App } from "obsidian";

/** Adds listeners to a document. What it registers on the component ends with that document. */
type Watch = (doc: Document, watcher: Component) => void;

/** Calls `watch` for the document of every window, now and later. */
export function watchEachDocument(app: App, owner: Component, watch: Watch): void {
  const { workspace } = app;
  const watchers = new Map<Document, Component>();
  const add = (doc: Document): void => {
    if (watchers.has(doc)) return;
    const watcher = owner.addChild(new Component());
    watchers.set(doc, watcher);
    watch(doc, watcher);
  };
  add(workspace.containerEl.doc);
  if (workspace.layoutReady) workspace.iterateAllLeaves((leaf) => add(leaf.view.containerEl.doc));
  owner.registerEvent(workspace.on("window-open", ({ doc }) => add(doc)));
  owner.registerEvent(
    workspace.on("window-close", ({ doc }) => {
      const watcher = watchers.get(doc);
      if (watcher) owner.removeChild(watcher);
      watchers.delete(doc);
    }),
  );
}

/**
 * Calls `watch` for the document of an editor in an iframe, such as a canvas card's. The workspace does not tell of those.
 * An editor may be moved there after it is made, so this waits until it is used.
 */
export function watchFramedEditors(watch: Watch): Extension {
  const watched = new WeakSet<Document>();
  return ViewPlugin.define(({ dom }) => {
    const watcher = new Component();
    const start = (): void => {
      const doc = dom.ownerDocument;
      if (!doc.defaultView?.frameElement || watched.has(doc)) return;
      watched.add(doc);
      watcher.register(() => watched.delete(doc));
      watch(doc, watcher);
    };
    watcher.load();
    for (const type of ["pointerover", "focusin"] as const) watcher.registerDomEvent(dom, type, start);
    return { destroy: () => watcher.unload() };
  });
}
