// The rows that choose who answers. They change `data.json`, or this device's own provider if it has one.
import { Platform, SecretComponent, type SettingDefinition } from "obsidian";
import { isRefusal } from "../../core/refusal";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { hasOwnProvider, needsOwnProvider, optionsHere, setOwnProvider, type ProviderChoice } from "./device";
import { chatUrl } from "./model/chat";

type Check = (value: string) => string | undefined;

/** A control's check, from the parser that will read the value. */
export function validatedBy(parse: (value: string) => object): Check {
  return (value) => {
    if (!value.trim()) return undefined;
    const parsed = parse(value);
    return isRefusal(parsed) ? parsed.refused : undefined;
  };
}

function choose(services: Needs<"app" | "settings">, values: Partial<ProviderChoice>): void {
  if (hasOwnProvider(services)) setOwnProvider(services.app, { ...optionsHere(services), ...values });
  else void services.settings.update("suggestions", values);
}

interface TextRow {
  name: string;
  desc: string;
  key: "cliPath" | "baseUrl" | "model";
  visible?: () => boolean;
  placeholder?: string;
  validate?: Check;
}

/** Obsidian's own controls read and write `data.json`, so a device's value needs a field of ours. */
function textRow(
  services: Needs<"app" | "settings">,
  { key, placeholder, validate, ...row }: TextRow,
): SettingDefinition {
  if (!hasOwnProvider(services)) {
    return { ...row, control: { type: "text", key: `suggestions.${key}`, placeholder, validate } };
  }
  return {
    ...row,
    render(setting) {
      const problem = setting.descEl.createDiv({ cls: "inkmark-hint mod-error" });
      setting.addText((field) =>
        field
          .setPlaceholder(placeholder ?? "")
          .setValue(optionsHere(services)[key])
          .onChange((value) => {
            const refused = validate?.(value);
            problem.setText(refused ?? "");
            if (!refused) choose(services, { [key]: value });
          }),
      );
      return () => problem.remove();
    },
  };
}

export function providerRows(services: Needs<"app" | "settings">, redraw: () => void): SettingDefinition[] {
  const usesCli = (): boolean => optionsHere(services).provider === "cli";
  const usesServer = (): boolean => !usesCli();
  return [
    {
      name: t("Separate provider on this device"),
      desc: t("The provider and model below then stay on this device, and your other devices keep theirs."),
      render(setting) {
        setting.addToggle((toggle) =>
          toggle
            .setValue(hasOwnProvider(services))
            .setDisabled(needsOwnProvider(services))
            .onChange((isOwn) => {
              setOwnProvider(services.app, isOwn ? optionsHere(services) : null);
              redraw();
            }),
        );
      },
    },
    {
      name: t("Provider"),
      desc: Platform.isDesktopApp
        ? t("The Claude CLI sends your text to Anthropic, under the account that it is signed in to.")
        : t("The Claude CLI runs on desktop only. On this device, choose a server."),
      render(setting) {
        setting.addDropdown((dropdown) =>
          dropdown
            .addOptions({ cli: t("Claude CLI"), http: t("OpenAI-compatible server") })
            .setValue(optionsHere(services).provider)
            .onChange((value) => {
              choose(services, { provider: value === "cli" ? "cli" : "http" });
              redraw();
            }),
        );
      },
    },
    textRow(services, {
      name: t("Claude CLI path"),
      desc: t("Leave it empty to look in the usual places."),
      visible: usesCli,
      key: "cliPath",
      placeholder: t("Found automatically"),
    }),
    textRow(services, {
      name: t("Server address"),
      desc: t(
        "Your text is sent here. For Ollama it is http://localhost:11434/v1, and for LM Studio http://localhost:1234/v1.",
      ),
      visible: usesServer,
      key: "baseUrl",
      validate: validatedBy(chatUrl),
    }),
    {
      name: t("API key"),
      desc: t("Kept in Obsidian’s secret storage on this device. Local servers seldom need one."),
      visible: usesServer,
      render(setting) {
        setting.addComponent((el) =>
          new SecretComponent(services.app, el)
            .setValue(optionsHere(services).keyName)
            .onChange((keyName) => choose(services, { keyName: keyName || "" })),
        );
      },
    },
    textRow(services, {
      name: t("Model"),
      desc: t("Leave it empty for the provider’s default. An instruction that starts with model:NAME overrides it."),
      key: "model",
    }),
  ];
}
