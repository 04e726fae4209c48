import { Notice } from "obsidian";
import { sentences, t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { WHERE_TO_MEND } from "../../settings/store";
import { confirm } from "../../ui/confirm";

export const WHAT_IS_SENT = t(
  "Ask an AI model for changes that you then review. When you ask, and only then, your instruction, the passage and the text around it go to Anthropic through the Claude CLI, or to a server that you name. Properties are never sent, and other comments only if you allow it.",
);

/** What a search of the palette for “AI” finds while suggested edits are off. */
class SuggestionsOffer extends Feature {
  override onload(): void {
    this.addCommand({
      id: "turn-on-ai",
      name: t("Turn on AI suggested edits"),
      icon: "sparkles",
      checkCallback: (checking) => {
        if (this.settings.features.suggestions) return false;
        if (!checking) void this.#ask();
        return true;
      },
    });
  }

  async #ask(): Promise<void> {
    const title = t("Turn on AI suggested edits");
    if (!(await confirm(this.app, { title, body: WHAT_IS_SENT, action: t("Turn on") }))) return;
    await this.services.settings.update("features", { suggestions: true });
    // A stored value that is not valid can keep the feature off. The settings say which.
    new Notice(
      this.settings.features.suggestions
        ? t("Choose a provider under “Suggested edits” in Inkmark's settings.")
        : sentences(t("Suggested edits are off."), WHERE_TO_MEND),
    );
  }
}

export const suggestionsOffer: FeatureDefinition = { create: (services) => new SuggestionsOffer(services) };
