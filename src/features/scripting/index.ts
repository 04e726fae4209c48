// `obsidian inkmark:list`: the index, on Obsidian's own command line.
import type { CliData } from "obsidian";
import { selectMarks } from "../../core/export/select";
import { isRefusal } from "../../core/refusal";
import { listingOf } from "../../core/scripted-edits/listing";
import { printable, printableJson } from "../../core/text/terminal";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";

class ListHandler extends Feature<"index" | "indexer" | "tags"> {
  override onload(): void {
    const flags = {
      query: { value: "<query>", description: t("List only the marks that match") },
      format: { value: "text|json", description: t("How to print them") },
    };
    // A handler stays until the plugin unloads, so this feature has no switch.
    this.services.plugin.registerCliHandler("inkmark:list", t("List the vault’s marks"), flags, (data) =>
      this.#list(data),
    );
  }

  async #list({ query = "", format = "text" }: CliData): Promise<string> {
    const { index, indexer, tags } = this.services;
    if (format !== "text" && format !== "json")
      throw new Error(t("It must be one of {choices}.", { choices: "format=text, format=json" }));
    await indexer.ready;
    const marks = selectMarks(index.notes(), query, tags);
    if (isRefusal(marks)) throw new Error(printable(marks.refused));
    return format === "json" ? printableJson(marks) : marks.map(listingOf).join("\n");
  }
}

export const obsidianCli: FeatureDefinition = { create: (services) => new ListHandler(services) };
