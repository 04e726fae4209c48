import { MarkdownRenderChild, setIcon, setTooltip, type App, type TFile } from "obsidian";
import { compileQuery, type Query } from "../../core/query/query";
import { isRefusal } from "../../core/refusal";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { indexingText } from "../../ui/index-status";
import { type ListSpec } from "../../ui/list/mark-list";
import { scopeAround } from "../../ui/list/scope";
import type { ListServices } from "../../ui/list/services";
import { nothingToCount } from "../../ui/table/mark-table";
import { type BlockBody, ListBody, TableBody } from "./block-body";
import { readBlock, type BlockOptions } from "./model/block-options";

/** A link in a property follows its note through a rename; one in a code block would not. */
export const SOURCE_PROPERTY = "inkmark-source";

/** The note that a companion note is about. */
export function sourceOf(app: App, companion: TFile): TFile | null {
  const value: unknown = app.metadataCache.getFileCache(companion)?.frontmatter?.[SOURCE_PROPERTY];
  const link = typeof value === "string" ? /^\[\[(.+)\]\]/.exec(value)?.[1] : undefined;
  const find = (path?: string): TFile | null =>
    path ? app.metadataCache.getFirstLinkpathDest(path, companion.path) : null;
  // The whole link is tried first, since "C# notes" is more likely a note's name than a heading in "C".
  return find(link) ?? find(link?.split(/[|#]/)[0]);
}

/** The live list or table that an `inkmark` code block shows. */
export class EmbeddedList extends MarkdownRenderChild {
  readonly #file: TFile | null;
  #source: TFile | null = null;

  constructor(
    el: HTMLElement,
    private readonly block: string,
    path: string,
    private readonly services: ListServices & Needs<"tags">,
  ) {
    super(el);
    this.#file = services.app.vault.getFileByPath(path);
  }

  override onload(): void {
    const el = this.containerEl.createDiv("inkmark-embed");
    this.register(() => el.remove());
    const refuse = (text: string): void => {
      el.createDiv({ cls: "inkmark-hint mod-error", text, attr: { role: "alert" } });
    };
    const options = readBlock(this.block);
    if (isRefusal(options)) return refuse(options.refused);
    const query = compileQuery(options.query, this.services.tags);
    if (isRefusal(query)) return refuse(query.refused);
    const footer = createDiv("inkmark-embed-footer");
    const spec = this.#spec(options, query);
    const body = this.addChild(
      options.table
        ? new TableBody(el, this.services, { ...spec, ...options.table })
        : new ListBody(el, this.services, spec),
    );
    el.append(footer);
    this.#addFooter(footer, body, options, query);
    this.#followScope(body, options, query);
    body.show(spec);
  }

  #addFooter(footer: HTMLElement, body: BlockBody, options: BlockOptions, query: Query): void {
    const summary = footer.createDiv("inkmark-hint");
    const button = footer.createEl("button", "clickable-icon");
    setIcon(button, "share");
    setTooltip(button, t("Export"));
    this.registerDomEvent(button, "click", (event) => body.exportMenu().showAtMouseEvent(event));
    const showStatus = (): void => {
      const { count, hiddenDone } = body.status;
      summary.setText(query.problem() ?? this.#summary(options, count, hiddenDone));
      button.toggle(count > 0);
    };
    this.register(body.changed.on(showStatus));
    this.register(this.services.indexer.statusChanged.on(showStatus));
  }

  #followScope(body: BlockBody, options: BlockOptions, query: Query): void {
    const { services } = this;
    let spec = this.#spec(options, query);
    const rescope = (): void => {
      const next = this.#spec(options, query);
      if (next.scope.key === spec.scope.key) return;
      spec = next;
      body.show(spec);
    };
    this.registerEvent(services.app.vault.on("rename", rescope));
    if (options.scope === "source") {
      this.registerEvent(services.app.vault.on("delete", rescope));
      this.registerEvent(services.app.metadataCache.on("changed", rescope));
      // Notes that are unchanged since the last session are not reported one by one.
      this.registerEvent(services.app.metadataCache.on("resolved", rescope));
    }
  }

  #summary({ scope, query, table }: BlockOptions, count: number, hiddenDone: number): string {
    if (scope === "source" && !this.#source)
      return t("This note's {property} property does not link to a note.", { property: SOURCE_PROPERTY });
    const { progress } = this.services.indexer;
    if (progress) return indexingText(progress);
    if (hiddenDone > 0)
      return `${t("{count} marks", { count })} · ${t("{count} done threads hidden", { count: hiddenDone })}`;
    if (count > 0) return t("{count} marks", { count });
    if (table) return nothingToCount(table);
    return query ? t("No marks match.") : t("No marks yet.");
  }

  #spec({ scope: name, grouping, sort, hidesDone, inSentences }: BlockOptions, query: Query): ListSpec {
    const { app } = this.services;
    // Between a rename and Obsidian's update of the link, the note that was found before still holds.
    if (name === "source" && this.#file)
      this.#source = sourceOf(app, this.#file) ?? (this.#source && app.vault.getFileByPath(this.#source.path));
    const scope =
      name === "source" ? scopeAround("note", this.#source?.path ?? null) : scopeAround(name, this.#file?.path ?? null);
    return { scope, query, grouping, sort, hidesDone, inSentences };
  }
}
