import { Notice, Platform, SecretComponent, type Setting, type SettingDefinitionItem } from "obsidian";
import { isRefusal } from "../../core/refusal";
import { counted, errorMessage } from "../../core/text/strings";
import type { Services } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { showReport } from "../../ui/report";
import { askModel } from "./ask-model";
import { importAiAnnotate } from "./model/ai-annotate";
import { chatUrl } from "./model/chat";
import { parseArguments, parseEnvironment } from "./model/cli-call";
import { MAX_TIMEOUT, timeoutProblem } from "./model/options";
import { DEFAULT_SYSTEM_PROMPT, TARGET_END, TARGET_START } from "./model/prompt";
import { replacementFrom } from "./model/reply";
import { rememberInstructions } from "./recent";

const SAMPLE = "Helo, world.";

/** A control's check, from the parser that will read the value. */
function validatedBy(parse: (value: string) => unknown): (value: string) => string | undefined {
  return (value) => {
    try {
      if (value.trim()) parse(value);
      return undefined;
    } catch (error) {
      return errorMessage(error);
    }
  };
}

/** Returns the function that stops a test under way. */
function addTestButton(services: Services, setting: Setting): () => void {
  const closed = new AbortController();
  const result = setting.descEl.createDiv({ cls: "inkmark-hint", attr: { role: "status" } });
  const test = async (): Promise<void> => {
    result.removeClass("mod-error");
    result.setText("Asking…");
    try {
      const prompt = `Instruction: Fix the spelling.\n\nNote:\n${TARGET_START}${SAMPLE}${TARGET_END}\n`;
      const { reply, from } = await askModel(services, prompt, null, closed.signal);
      replacementFrom(reply, SAMPLE);
      result.setText(`It works: ${from} replied.`);
    } catch (error) {
      result.addClass("mod-error");
      result.setText(errorMessage(error));
    }
  };
  setting.addButton((button) =>
    button.setButtonText("Test").onClick(async () => {
      button.setDisabled(true);
      await test();
      button.setDisabled(false);
    }),
  );
  return () => closed.abort();
}

async function importSettings({ app, settings }: Services, redraw: () => void): Promise<void> {
  const file = await readPluginData(app, "AI Annotate", ["ai-annotate", "ai_annotate"]);
  const imported = isRefusal(file) ? file : importAiAnnotate(file.data);
  if (isRefusal(imported)) return void new Notice(imported.refused);
  const count = Object.keys(imported.settings).length;
  if (count > 0) await settings.update("suggestions", { ...imported.settings, provider: "cli" });
  rememberInstructions(app, imported.recent);
  redraw();
  const summary = `Imported ${counted(count, "setting")} and ${counted(imported.recent.length, "recent instruction")}.`;
  if (imported.skipped.length === 0) new Notice(summary);
  else showReport(app, "Import from AI Annotate", `${summary} These were left out:`, imported.skipped);
}

export function suggestionSettings(services: Services, redraw: () => void): SettingDefinitionItem[] {
  const usesCli = (): boolean => services.settings.value.suggestions.provider === "cli";
  const usesServer = (): boolean => !usesCli();
  const items: SettingDefinitionItem[] = [
    {
      name: "Provider",
      desc: Platform.isDesktopApp
        ? "The Claude CLI sends your text to Anthropic, under the account that it is signed in to."
        : "The Claude CLI runs on desktop only. On this device, choose a server.",
      control: {
        type: "dropdown",
        key: "suggestions.provider",
        options: { cli: "Claude CLI", http: "OpenAI-compatible server" },
      },
    },
    {
      name: "Claude CLI path",
      desc: "Leave it empty to look in the usual places.",
      visible: usesCli,
      control: { type: "text", key: "suggestions.cliPath", placeholder: "Found automatically" },
    },
    {
      name: "Server address",
      desc: "Your text is sent here. For Ollama it is http://localhost:11434/v1, and for LM Studio http://localhost:1234/v1.",
      visible: usesServer,
      control: { type: "text", key: "suggestions.baseUrl", validate: validatedBy(chatUrl) },
    },
    {
      name: "API key",
      desc: "Kept in Obsidian’s secret storage on this device. Local servers seldom need one.",
      visible: usesServer,
      render: (setting) =>
        void setting.addComponent((el) =>
          new SecretComponent(services.app, el)
            .setValue(services.settings.value.suggestions.keyName)
            .onChange((keyName) => services.settings.update("suggestions", { keyName: keyName || "" })),
        ),
    },
    {
      name: "Model",
      desc: "Leave it empty for the provider’s default. An instruction that starts with model:NAME overrides it.",
      control: { type: "text", key: "suggestions.model" },
    },
    {
      name: "Test the connection",
      desc: "Sends one sample sentence, and nothing from your notes.",
      render: (setting) => addTestButton(services, setting),
    },
    {
      type: "group",
      heading: "Requests",
      items: [
        {
          name: "Context",
          desc: "How much of the note goes with the passage. Properties never do.",
          control: {
            type: "dropdown",
            key: "suggestions.context",
            options: { section: "Its section", neighbors: "Its section and those beside it", full: "The whole note" },
          },
        },
        {
          name: "Timeout",
          desc: "How many seconds to wait for a reply.",
          control: { type: "number", key: "suggestions.timeout", min: 1, max: MAX_TIMEOUT, validate: timeoutProblem },
        },
        {
          name: "System prompt",
          desc: "Sent with every request. Leave it empty for the built-in one.",
          control: { type: "textarea", key: "suggestions.systemPrompt", placeholder: DEFAULT_SYSTEM_PROMPT, rows: 5 },
        },
        {
          name: "Extra arguments",
          desc: "Added to the CLI’s command line. Put quotes around a value with spaces.",
          visible: usesCli,
          control: { type: "text", key: "suggestions.extraArguments", validate: validatedBy(parseArguments) },
        },
        {
          name: "Environment variables",
          desc: "One NAME=value a line. They are stored as plain text with the vault, so keep keys out of them.",
          visible: usesCli,
          control: { type: "textarea", key: "suggestions.environment", validate: validatedBy(parseEnvironment) },
        },
      ],
    },
    {
      name: "Import from AI Annotate",
      desc: "Replaces these settings with that plugin’s, and takes over its recent instructions.",
      render: (setting) =>
        void setting.addButton((button) =>
          button.setButtonText("Import").onClick(() => importSettings(services, redraw)),
        ),
    },
  ];
  return [{ type: "page", name: "Suggested edits", desc: "The provider, the model and what is sent.", items }];
}
