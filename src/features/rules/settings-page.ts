import type { Setting, SettingDefinitionPage } from "obsidian";
import { annotationLook } from "../../core/looks/mark-spans";
import { isRefusal, type Refusal } from "../../core/refusal";
import { sentences, t } from "../../i18n";
import { applyLook } from "../../render/look";
import type { Needs } from "../../services/services";
import { problemName } from "../../settings/mend";
import { WHERE_TO_MEND } from "../../settings/store";
import { confirm } from "../../ui/confirm";
import { withoutWrapping } from "../../ui/settings/no-wrap";
import { labelCodeInput } from "./code-input";
import { compileRule } from "./model/compile";
import { whyNoEffect } from "./model/no-effect";
import { MAX_RULES, NEW_RULE, ruleName, type Rule, type RuleSettings, type Tags } from "./model/rule";
import { ruleColors } from "./model/rule-spans";
import { checkTags, retag } from "./model/tags";
import { RuleEditor } from "./rule-editor";
import type { RuleSet } from "./rule-set";
import { stopsRule } from "./schema";
import { transferSettings } from "./transfer";

type SaveRules = (values: Partial<RuleSettings>) => void;

/** Changing the tags rewrites every rule, so it waits for a button. */
function renderTags(setting: Setting, current: () => RuleSettings, save: SaveRules): void {
  const tags: Tags = { openTag: current().openTag, closeTag: current().closeTag };
  for (const [key, label] of [
    ["openTag", t("Open tag")],
    ["closeTag", t("Close tag")],
  ] as const) {
    setting.addText((text) => {
      text.setValue(tags[key]).onChange((value) => {
        tags[key] = value;
      });
      labelCodeInput(text.inputEl, label);
    });
  }
  setting.setClass("inkmark-rule-wide").addButton((button) =>
    button.setButtonText(t("Apply")).onClick(() => {
      const results = current().list.map((rule) => retag(rule, current(), tags));
      const refusal = checkTags(tags) ?? results.find(isRefusal);
      setting.setErrorMessage(refusal?.refused ?? null);
      if (!refusal) save({ ...tags, list: results as Rule[] });
    }),
  );
}

/** A rule's name, in the colours that it gives its matches, and a hint if it gives them nothing. */
function renderName(setting: Setting, rule: Rule, { settings, styleSheet }: Needs<"settings" | "styleSheet">): void {
  setting.nameEl.empty();
  const name = setting.nameEl.createSpan({ cls: "inkmark-rule-name", text: ruleName(rule) });
  const compiled = compileRule(rule, settings.value.rules);
  if (isRefusal(compiled)) return;
  const hint = whyNoEffect(compiled);
  if (hint) setting.descEl.createDiv({ cls: "inkmark-rule-no-effect", text: hint });
  applyLook(
    name,
    ruleColors(compiled, (id) => annotationLook(id, { sheet: styleSheet, styleText: true })),
  );
}

/** @param running The rules that are in force, or undefined while the feature is off. */
export function rulesPage(
  services: Needs<"app" | "settings" | "styleSheet">,
  running: () => RuleSet | undefined,
  redraw: () => void,
): SettingDefinitionPage {
  const current = (): RuleSettings => services.settings.value.rules;
  const save: SaveRules = (values) => {
    void services.settings.update("rules", values);
    redraw();
  };
  // Sync can change the list while a dialog is open, so the old rule is looked for by its contents. If there is none,
  // the new one goes at the end.
  const replace = (old: Rule | null, index: number, ...fresh: Rule[]): void => {
    const list = [...current().list];
    const isOld = (rule?: Rule): boolean => JSON.stringify(rule) === JSON.stringify(old);
    const at = isOld(list[index]) ? index : list.findIndex(isOld);
    list.splice(at === -1 ? list.length : at, 1, ...fresh);
    save({ list });
  };
  const edit = (rule: Rule | null, index: number): void =>
    new RuleEditor(services, rule ?? NEW_RULE, (edited) => replace(rule, index, edited))
      .setTitle(rule ? t("Edit rule") : t("New rule"))
      .open();
  const remove = async (index: number): Promise<void> => {
    const rule = current().list[index]!;
    const question = {
      title: t("Delete rule"),
      body: t("Delete “{name}”? Your notes do not change.", { name: ruleName(rule) }),
      action: t("Delete"),
    };
    if (await confirm(services.app, { ...question, destructive: true })) replace(rule, index);
  };

  /** A rule is kept off while a stored value that it depends on is not valid. */
  const whyStopped = (index: number): Refusal | null => {
    const cause = services.settings.problems.find((problem) => stopsRule(problem, services.settings.value, index));
    if (!cause) return null;
    return {
      refused: sentences(t("It is off, since {name} is not valid.", { name: problemName(cause) }), WHERE_TO_MEND),
    };
  };
  const whyIdle = (index: number): Refusal | null => whyStopped(index) ?? running()?.whyIdle(index) ?? null;

  const renderRow = (setting: Setting, rule: Rule, index: number): (() => void) | undefined => {
    const rules = running();
    renderName(setting, rule, services);
    setting
      .setClass("inkmark-rule-row")
      .addButton((button) => button.setButtonText(t("Resume")).onClick(() => rules?.resume(index)));
    const resume = setting.controlEl.lastElementChild as HTMLElement;
    const showState = (): void => {
      setting.setErrorMessage(whyIdle(index)?.refused ?? null);
      resume.toggle(rules?.isPaused(index) ?? false);
    };
    setting.addToggle((toggle) =>
      toggle
        .setValue(rule.enabled)
        .setDisabled(whyStopped(index) !== null)
        .setTooltip(t("Use this rule"))
        .onChange((enabled) => replace(rule, index, { ...rule, enabled })),
    );
    setting.addExtraButton((button) =>
      button
        .setIcon("pencil")
        .setTooltip(t("Edit"))
        .onClick(() => edit(rule, index)),
    );
    showState();
    return rules?.changed.on(showState);
  };

  return {
    type: "page",
    name: t("Regex rules"),
    desc: t("Style or list any text that matches a pattern."),
    displayValue: () => withoutWrapping(t("{count} rules", { count: current().list.length })),
    status: () => (current().list.some((_, index) => whyIdle(index)) ? "warning" : null),
    items: [
      {
        type: "list",
        heading: t("Rules"),
        emptyState: t(
          "No rules yet. Add one to colour every TODO, or to give ++text++ a style. There can be {limit}.",
          { limit: MAX_RULES },
        ),
        addItem: { name: t("Add rule"), action: () => edit(null, -1) },
        onDelete: (index) => void remove(index),
        onReorder(from, to) {
          const list = [...current().list];
          list.splice(to, 0, ...list.splice(from, 1));
          save({ list });
        },
        items: current().list.map((rule, index) => ({
          name: ruleName(rule),
          desc: rule.name.trim() ? rule.pattern : rule.className,
          render: (setting) => renderRow(setting, rule, index),
        })),
      },
      { type: "group", heading: t("Import and export"), items: transferSettings(services, redraw) },
      {
        type: "group",
        heading: t("Advanced"),
        items: [
          {
            name: t("Property for conditions"),
            desc: t("The note property that a rule's property conditions look at."),
            control: { type: "text", key: "rules.property" },
          },
          {
            name: t("Open and close tags"),
            desc: t(
              "How a pattern marks the parts that hide. (.*?) stands for the part. Your rules are rewritten to match.",
            ),
            render: (setting) => renderTags(setting, current, save),
          },
        ],
      },
    ],
  };
}
