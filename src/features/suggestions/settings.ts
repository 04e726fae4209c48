import { Notice, type Setting, type SettingDefinitionItem } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { errorMessage } from "../../core/text/strings";
import { sentences, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { readPluginData } from "../../settings/other-plugins";
import { showReport } from "../../ui/report";
import { hasPluginData } from "../../ui/settings/plugin-data";
import { askModel, type Asker } from "./ask-model";
import { optionsHere } from "./device";
import { importAiAnnotate } from "./model/ai-annotate";
import { parseArguments, parseEnvironment } from "./model/cli-call";
import { MAX_TIMEOUT, timeoutRefusal } from "./model/options";
import { DEFAULT_SYSTEM_PROMPT, promptFor } from "./model/prompt";
import { replacementFrom } from "./model/reply";
import type { Task } from "./model/tasks";
import { providerRows, validatedBy } from "./provider-settings";
import { rememberInstructions } from "./recent";

const SAMPLE = "Helo, world.";
const SAMPLE_TASK: Task = {
  origin: "selection",
  instruction: "Fix the spelling.",
  model: null,
  target: { from: 0, to: SAMPLE.length },
};
const AI_ANNOTATE_FOLDERS = ["ai-annotate", "ai_annotate"];

/** Sends the sample sentence. Returns who replied, if the reply could have been used. */
async function testConnection(services: Needs<"app" | "settings">, asker: Asker): Promise<{ from: string } | Refusal> {
  const options = optionsHere(services);
  const prompt = promptFor(new NoteSyntax(SAMPLE), SAMPLE_TASK, options);
  const answer = await askModel(services.app, options, prompt, asker);
  if (isRefusal(answer)) return answer;
  const replacement = replacementFrom(answer.reply, SAMPLE, prompt.user);
  return typeof replacement === "string" ? answer : replacement;
}

/** Returns the function that stops a test under way. */
function addTestButton(services: Needs<"app" | "settings">, setting: Setting): () => void {
  const closed = new AbortController();
  const result = setting.descEl.createDiv({ cls: "inkmark-hint", attr: { role: "status" } });
  const test = async (): Promise<void> => {
    result.removeClass("mod-error");
    result.setText(t("Asking…"));
    const asker: Asker = { cancelled: closed.signal, onWait: (message) => result.setText(message) };
    // Whatever Obsidian or Node may throw, the button must not be left waiting.
    const outcome = await testConnection(services, asker).catch((error: unknown) => ({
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
  return () => {
    closed.abort();
    result.remove();
  };
}

async function importSettings({ app, settings }: Needs<"app" | "settings">, redraw: () => void): Promise<void> {
  const file = await readPluginData(app, "AI Annotate", AI_ANNOTATE_FOLDERS);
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
  const usesCli = (): boolean => optionsHere(services).provider === "cli";
  return [
    {
      type: "group",
      heading: t("Connection"),
      items: [
        ...providerRows(services, redraw),
        {
          name: t("Test the connection"),
          desc: t("Sends one sample sentence, and nothing from your notes."),
          render: (setting) => addTestButton(services, setting),
        },
      ],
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
          name: t("Send comments too"),
          desc: t("Lets the model read the comments in that text. When this is off, they are left out."),
          control: { type: "toggle", key: "suggestions.sendComments" },
        },
        {
          name: t("Preview every request"),
          desc: t("Also wait in the dialog before sending an instruction written as %%ai … %%."),
          control: { type: "toggle", key: "suggestions.alwaysPreview" },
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
      visible: () => hasPluginData(services.app, AI_ANNOTATE_FOLDERS, redraw),
      render(setting) {
        setting.addButton((button) =>
          button.setButtonText(t("Import")).onClick(() => importSettings(services, redraw)),
        );
      },
    },
  ];
}
