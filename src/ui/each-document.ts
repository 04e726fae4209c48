import { Component, type App } from "obsidian";

/** Calls `watch` for the document of every window, now and later. What it registers on the component ends with the window. */
export function watchEachDocument(
  app: App,
  owner: Component,
  watch: (doc: Document, watcher: Component) => void,
): void {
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
