/** The part of Dataview that Inkmark relies on: pages that arrive late, are replaced on edit, and are serialized for each query. */
export const DATAVIEW_MODEL = `
  class Page {
    constructor(path, fields) { Object.assign(this, { path, fields }); }
    serialize() { return { file: { path: this.path }, ...this.fields }; }
  }
  module.exports = class extends require("obsidian").Plugin {
    onload() {
      const { vault, metadataCache, workspace } = this.app;
      const index = (this.index = { pages: new Map(), revision: 0, touch() { this.revision++; } });
      this.api = { page: (path) => index.pages.get(path)?.serialize(index) };
      const read = (file) => {
        index.pages.set(file.path, new Page(file.path, { ...metadataCache.getFileCache(file)?.frontmatter }));
        metadataCache.trigger("dataview:metadata-change", "update", file);
      };
      workspace.onLayoutReady(() => setTimeout(() => {
        vault.getMarkdownFiles().forEach(read);
        metadataCache.trigger("dataview:index-ready");
        this.registerEvent(metadataCache.on("changed", read));
        this.registerEvent(vault.on("rename", read));
      }));
    }
  };`;
