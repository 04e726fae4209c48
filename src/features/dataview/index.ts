import { debounce, Notice } from "obsidian";
import { splitIdentifier } from "../../core/syntax/identifier";
import { publicMark } from "../../core/syntax/parse";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { DataviewAdapter } from "./adapter";

const REFRESH_MS = 100;

/** Gives every Dataview page the fields `cc`, `highlights` and `changes`. */
class Dataview extends Feature<"index"> {
  readonly #adapter = new DataviewAdapter(this.app, (path) => this.#fieldsOf(path));
  #warned = false;

  override onload(): void {
    const refresh = debounce(() => this.#adapter.refresh(), REFRESH_MS);
    this.register(this.services.index.changed.on(refresh));
    this.register(() => refresh.cancel());
    for (const ref of this.#adapter.onActivity(() => this.#attach())) this.registerEvent(ref);
    this.onLayoutReady(() => this.#attach());
  }

  override onunload(): void {
    this.#adapter.detach();
  }

  #attach(): void {
    if (this.#adapter.attach() !== "unsupported" || this.#warned) return;
    this.#warned = true;
    new Notice(
      t("Inkmark cannot add the cc and highlights fields to this version of Dataview. Everything else works as usual."),
    );
  }

  #fieldsOf(path: string): Record<string, unknown> {
    const marks = this.services.index.get(path)?.marks.map(publicMark) ?? [];
    return {
      cc: marks.flatMap(({ id, text, line, endLine, comments, thread, done }) =>
        id === null ? [] : [{ ...splitIdentifier(id), text, line, endLine, comments, thread, done }],
      ),
      highlights: marks
        .filter((mark) => mark.kind === "highlight")
        .map(({ text, color, line, endLine, comments, thread, done }) => ({
          text,
          color,
          line,
          endLine,
          comments,
          thread,
          done,
        })),
      changes: marks
        .filter((mark) => mark.kind === "change")
        .map(({ text, replacement, line, endLine, comments, thread, done }) => ({
          text,
          replacement,
          line,
          endLine,
          comments,
          thread,
          done,
        })),
    };
  }
}

export const dataview: FeatureDefinition = { create: (services) => new Dataview(services) };
