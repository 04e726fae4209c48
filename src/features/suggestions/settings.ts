import { Notice, Platform, SecretComponent, type Setting, type SettingDefinitionItem } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { errorMessage } from "../../core/text/strings";
import { sentences, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { showReport } from "../../ui/report";
import { askModel } from "./ask-model";
import { importAiAnnotate } from "./model/ai-annotate";
import { chatUrl } from "./model/chat";
import { parseArguments, parseEnvironment } from "./model/cli-call";
import { MAX_TIMEOUT, timeoutRefusal } from "./model/options";
import { DEFAULT_SYSTEM_PROMPT, TARGET_END, TARGET_START } from "./model/prompt";
import { replacementFrom } from "./model/reply";
import { rememberInstructions } from "./recent";

const SAMPLE = "Helo, world.";

/** A control's check, from the parser that will read the value. */
function validatedBy(parse: (value: string) => object): (value: string) => string | undefined {
  return (value) => {
    if (!value.trim()) return undefined;
    const parsed = parse(value);
    return isRefusal(parsed) ? parsed.refused : undefined;
  };
}

/** Sends the sample sentence. Returns who replied, if the reply could have been used. */
async function testConnection(
  services: Needs<"app" | "settings">,
  signal: AbortSignal,
): Promise<{ from: string } | Refusal> {
  const prompt = `Instruction: Fix the spelling.\n\nNote:\n${TARGET_START}${SAMPLE}${TARGET_END}\n`;
  const answer = await askModel(services, prompt, null, signal);
  if (isRefusal(answer)) return answer;
  const replacement = replacementFrom(answer.reply, SAMPLE);
  return typeof replacement === "string" ? answer : replacement;
}

/** Returns the function that stops a test under way. */
function addTestButton(services: Needs<"app" | "settings">, setting: Setting): () => void {
  const closed = new AbortController();
  const result = setting.descEl.createDiv({ cls: "inkmark-hint", attr: { role: "status" } });
  const test = async (): Promise<void> => {
    result.removeClass("mod-error");
    result.setText(t("Asking…"));
    // Whatever Obsidian or Node may throw, the button must not be left waiting.
    const outcome = await testConnection(services, closed.signal).catch((error: unknown) => ({
      refused: errorMessage(error),
    }));
    result.toggleClass("mod-error", isRefusal(outcome));
    result.setText(isRefusal(outcome) ? outcome.refused : t("It works: {name} replied.", { name: outcome.from }));
  };
  setting.addButton((button) =>
    button.setButtonText(t("Test")).onClick(async () => {
      button.setDisabled(true);
      await test();
      button.setDisabled(false);
    }),
  );
  return () => closed.abort();
}

async function importSettings({ app, settings }: Needs<"app" | "settings">, redraw: () => void): Promise<void> {
  const file = await readPluginData(app, "AI Annotate", ["ai-annotate", "ai_annotate"]);
  const imported = isRefusal(file) ? file : importAiAnnotate(file.data);
  if (isRefusal(imported)) {
    new Notice(imported.refused);
    return;
  }
  const count = Object.keys(imported.settings).length;
  if (count > 0) await settings.update("suggestions", { ...imported.settings, provider: "cli" });
  rememberInstructions(app, imported.recent);
  redraw();
  const summary = t("Imported {settings} and {instructions}.", {
    settings: t("{count} settings", { count }),
    instructions: t("{count} recent instructions", { count: imported.recent.length }),
  });
  if (imported.skipped.length === 0) new Notice(summary);
  else showReport(app, t("Import from AI Annotate"), sentences(summary, t("These were left out:")), imported.skipped);
}

export function suggestionSettings(services: Needs<"app" | "settings">, redraw: () => void): SettingDefinitionItem[] {
  const usesCli = (): boolean => services.settings.value.suggestions.provider === "cli";
  const usesServer = (): boolean => !usesCli();
  const items: SettingDefinitionItem[] = [
    {
      name: t("Provider"),
      desc: Platform.isDesktopApp
        ? t("The Claude CLI sends your text to Anthropic, under the account that it is signed in to.")
        : t("The Claude CLI runs on desktop only. On this device, choose a server."),
      control: {
        type: "dropdown",
        key: "suggestions.provider",
        options: { cli: t("Claude CLI"), http: t("OpenAI-compatible server") },
      },
    },
    {
      name: t("Claude CLI path"),
      desc: t("Leave it empty to look in the usual places."),
      visible: usesCli,
      control: { type: "text", key: "suggestions.cliPath", placeholder: t("Found automatically") },
    },
    {
      name: t("Server address"),
      desc: t(
        "Your text is sent here. For Ollama it is http://localhost:11434/v1, and for LM Studio http://localhost:1234/v1.",
      ),
      visible: usesServer,
      control: { type: "text", key: "suggestions.baseUrl", validate: validatedBy(chatUrl) },
    },
    {
      name: t("API key"),
      desc: t("Kept in Obsidian’s secret storage on this device. Local servers seldom need one."),
      visible: usesServer,
      render(setting) {
        setting.addComponent((el) =>
          new SecretComponent(services.app, el)
            .setValue(services.settings.value.suggestions.keyName)
            .onChange((keyName) => services.settings.update("suggestions", { keyName: keyName || "" })),
        );
      },
    },
    {
      name: t("Model"),
      desc: t("Leave it empty for the provider’s default. An instruction that starts with model:NAME overrides it."),
      control: { type: "text", key: "suggestions.model" },
    },
    {
      name: t("Test the connection"),
      desc: t("Sends one sample sentence, and nothing from your notes."),
      render: (setting) => addTestButton(services, setting),
    },
    {
      type: "group",
      heading: t("Requests"),
      items: [
        {
          name: t("Context"),
          desc: t("How much of the note goes with the passage. Properties never do."),
          control: {
            type: "dropdown",
            key: "suggestions.context",
            options: {
              section: t("Its section"),
              neighbors: t("Its section and those beside it"),
              full: t("The whole note"),
            },
          },
        },
        {
          name: t("Timeout"),
          desc: t("How many seconds to wait for a reply."),
          control: {
            type: "number",
            key: "suggestions.timeout",
            min: 1,
            max: MAX_TIMEOUT,
            validate: (seconds) => timeoutRefusal(seconds)?.refused,
          },
        },
        {
          name: t("System prompt"),
          desc: t("Sent with every request. Leave it empty for the built-in one."),
          control: { type: "textarea", key: "suggestions.systemPrompt", placeholder: DEFAULT_SYSTEM_PROMPT, rows: 5 },
        },
        {
          name: t("Extra arguments"),
          desc: t("Added to the CLI’s command line. Put quotes around a value with spaces."),
          visible: usesCli,
          control: { type: "text", key: "suggestions.extraArguments", validate: validatedBy(parseArguments) },
        },
        {
          name: t("Environment variables"),
          desc: t("One NAME=value a line. They are stored as plain text with the vault, so keep keys out of them."),
          visible: usesCli,
          control: { type: "textarea", key: "suggestions.environment", validate: validatedBy(parseEnvironment) },
        },
      ],
    },
    {
      name: t("Import from AI Annotate"),
      desc: t("Replaces these settings with that plugin’s, and takes over its recent instructions."),
      render(setting) {
        setting.addButton((button) =>
          button.setButtonText(t("Import")).onClick(() => importSettings(services, redraw)),
        );
      },
    },
  ];
  return [{ type: "page", name: t("Suggested edits"), desc: t("The provider, the model and what is sent."), items }];
}
