import { isRefusal } from "../../core/refusal";
import { t } from "../../i18n";
import { chatUrl } from "./model/chat";
import { promptFor } from "./model/prompt";
import type { Task } from "./model/tasks";
import type { Occasion } from "./requests";
import type { SuggestionOptions } from "./schema";

function headline({ provider, baseUrl }: SuggestionOptions, count: number): string {
  if (provider === "cli") return t("What is sent to Anthropic: {count} characters", { count });
  const url = chatUrl(baseUrl);
  return isRefusal(url)
    ? t("What is sent: {count} characters", { count })
    : t("What is sent to {host}: {count} characters", { host: url.host, count });
}

/** One line that says who gets how much, and unfolds to every character of it. */
export class SentPreview {
  readonly #summary: HTMLElement;
  readonly #body: HTMLElement;

  constructor(
    parent: HTMLElement,
    private readonly occasion: Occasion,
  ) {
    const details = parent.createEl("details", "inkmark-sent");
    this.#summary = details.createEl("summary");
    this.#body = details.createDiv({ cls: "inkmark-sent-text", attr: { tabindex: 0 } });
  }

  show(tasks: readonly Task[]): void {
    const { syntax, options } = this.occasion;
    const prompts = tasks.map((task) => promptFor(syntax, task, options));
    const count = prompts.reduce((sum, { system, user }) => sum + system.length + user.length, 0);
    this.#summary.setText(headline(options, count));
    this.#body.empty();
    for (const { user, model } of prompts) this.#add(model ? t("Message to {model}", { model }) : t("Message"), user);
    if (prompts[0]) this.#add(t("System prompt"), prompts[0].system);
  }

  #add(label: string, text: string): void {
    this.#body.createDiv({ cls: "inkmark-sent-label", text: label });
    this.#body.createEl("pre", { text });
  }
}
