import type { Extension } from "@codemirror/state";
import type { Plugin } from "obsidian";

/** The plugin's editor extensions. They are registered with Obsidian once, and changed in place as features come and go. */
export class EditorExtensions {
  readonly #extensions: Extension[] = [];
  #registered = false;

  constructor(private readonly plugin: Plugin) {}

  /** Hands Obsidian these extensions, followed by the features'. */
  register(extensions: Extension[]): void {
    this.#extensions.unshift(...extensions);
    this.plugin.registerEditorExtension(this.#extensions);
    this.#registered = true;
    this.plugin.register(() => {
      this.#registered = false;
    });
  }

  /** Returns the function that removes the extension. */
  add(extension: Extension): () => void {
    this.#extensions.push(extension);
    this.#reconfigure();
    return () => {
      this.#extensions.remove(extension);
      this.#reconfigure();
    };
  }

  #reconfigure(): void {
    if (this.#registered) this.plugin.app.workspace.updateOptions();
  }
}
