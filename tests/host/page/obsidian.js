// What `require("obsidian")` returns.
export { default as moment } from "moment";
export { App, SecretStorage } from "./app.js";
export { Component, Events } from "./base/events.js";
export { Keymap, Scope } from "./base/keymap.js";
export * from "./base/request.js";
export * from "./base/search.js";
export * from "./base/util.js";
export { apiVersion, requireApiVersion } from "./base/version.js";
export { MarkdownEditView } from "./editor/edit-view.js";
export { Editor } from "./editor/editor.js";
export {
  editorEditorField,
  editorInfoField,
  editorInfoField as editorViewField,
  editorLivePreviewField,
} from "./editor/fields.js";
export { Plugin } from "./plugin.js";
export { sanitizeHTMLToDom } from "./reading/markdown-html.js";
export { MarkdownPreviewView } from "./reading/reading-view.js";
export {
  finishRenderMath,
  loadMathJax,
  MarkdownPreviewRenderer,
  MarkdownRenderChild,
  MarkdownRenderer,
  renderMath,
} from "./reading/renderer.js";
export * from "./ui/components.js";
export { HoverPopover, PopoverState } from "./ui/hover-popover.js";
export { addIcon, getIcon, getIconIds, removeIcon, setIcon } from "./ui/icons.js";
export * from "./ui/menu.js";
export * from "./ui/modal.js";
export { Notice } from "./ui/notice.js";
export * from "./ui/setting.js";
export { PluginSettingTab, SettingPage, SettingTab } from "./ui/settings-window.js";
export * from "./ui/suggest.js";
export { displayTooltip, setTooltip } from "./ui/tooltip.js";
export { CapacitorAdapter, FileSystemAdapter } from "./vault/adapter.js";
export { FileManager } from "./vault/file-manager.js";
export { MetadataCache } from "./vault/metadata-cache.js";
export * from "./vault/vault.js";
export * from "./workspace/layout.js";
export { WorkspaceLeaf } from "./workspace/leaf.js";
export { MarkdownView } from "./workspace/markdown-view.js";
export { EditableFileView, FileView, ItemView, TextFileView, View } from "./workspace/views.js";
export { Workspace } from "./workspace/workspace.js";
