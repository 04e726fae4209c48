import type { Setting, SettingDefinitionPage } from "obsidian";
import { isRefusal } from "../../core/refusal";
import { counted } from "../../core/text/strings";
import type { Services } from "../../services/services";
import { problemName } from "../../settings/mend";
import { WHERE_TO_MEND } from "../../settings/store";
import { confirm } from "../../ui/confirm";
import { labelCodeInput } from "./code-input";
import { MAX_RULES, NEW_RULE, ruleName, type Rule, type RuleSettings, type Tags } from "./model/rule";
import { retag, tagsProblem } from "./model/tags";
import { RuleEditor } from "./rule-editor";
import type { RuleSet } from "./rule-set";
import { stopsRule } from "./schema";
import { transferSettings } from "./transfer";

type Save = (values: Partial<RuleSettings>) => void;

/** Changing the tags rewrites every rule, so it waits for a button. */
function renderTags(setting: Setting, current: () => RuleSettings, save: Save): void {
  const tags: Tags = { openTag: current().openTag, closeTag: current().closeTag };
  for (const [key, label] of [
    ["openTag", "Open tag"],
    ["closeTag", "Close tag"],
  ] as const) {
    setting.addText((text) => {
      text.setValue(tags[key]).onChange((value) => (tags[key] = value));
      labelCodeInput(text.inputEl, label);
    });
  }
  setting.setClass("inkmark-rule-wide").addButton((button) =>
    button.setButtonText("Apply").onClick(() => {
      const results = current().list.map((rule) => retag(rule, current(), tags));
      const problem = tagsProblem(tags) ?? results.find(isRefusal)?.refused ?? null;
      setting.setErrorMessage(problem);
      if (!problem) save({ ...tags, list: results as Rule[] });
    }),
  );
}

export function rulesPage(
  services: Services,
  running: () => RuleSet | undefined,
  redraw: () => void,
): SettingDefinitionPage {
  const current = (): RuleSettings => services.settings.value.rules;
  const save: Save = (values) => {
    void services.settings.update("rules", values);
    redraw();
  };
  // Sync can change the list while a dialog is open, so a rule is found again by what it is.
  const replace = (old: Rule | null, index: number, ...fresh: Rule[]): void => {
    const list = [...current().list];
    const isOld = (rule?: Rule): boolean => JSON.stringify(rule) === JSON.stringify(old);
    const at = isOld(list[index]) ? index : list.findIndex(isOld);
    list.splice(at === -1 ? list.length : at, 1, ...fresh);
    save({ list });
  };
  const edit = (rule: Rule | null, index: number): void =>
    new RuleEditor(services, rule ?? NEW_RULE, (edited) => replace(rule, index, edited))
      .setTitle(rule ? "Edit rule" : "New rule")
      .open();
  const remove = async (index: number): Promise<void> => {
    const rule = current().list[index]!;
    const question = {
      title: "Delete rule",
      body: `Delete “${ruleName(rule)}”? Your notes do not change.`,
      action: "Delete",
    };
    if (await confirm(services.app, { ...question, destructive: true })) replace(rule, index);
  };

  const whyStopped = (index: number): string | null => {
    const cause = services.settings.problems.find((problem) => stopsRule(problem, services.settings.value, index));
    return cause ? `It is off, since ${problemName(cause)} is not valid. ${WHERE_TO_MEND}` : null;
  };
  const problemOf = (index: number): string | null => whyStopped(index) ?? running()?.problem(index) ?? null;

  const renderRow = (setting: Setting, rule: Rule, index: number): (() => void) | undefined => {
    const rules = running();
    setting
      .setClass("inkmark-rule-row")
      .addButton((button) => button.setButtonText("Resume").onClick(() => rules?.resume(index)));
    const resume = setting.controlEl.lastElementChild as HTMLElement;
    const showState = (): void => {
      setting.setErrorMessage(problemOf(index));
      resume.toggle(rules?.isPaused(index) ?? false);
    };
    setting.addToggle((toggle) =>
      toggle
        .setValue(rule.enabled)
        .setDisabled(whyStopped(index) !== null)
        .setTooltip("Use this rule")
        .onChange((enabled) => replace(rule, index, { ...rule, enabled })),
    );
    setting.addExtraButton((button) =>
      button
        .setIcon("pencil")
        .setTooltip("Edit")
        .onClick(() => edit(rule, index)),
    );
    showState();
    return rules?.changed.on(showState);
  };

  return {
    type: "page",
    name: "Regex rules",
    desc: "Style or list any text that matches a pattern.",
    displayValue: () => counted(current().list.length, "rule"),
    status: () => (current().list.some((_, index) => problemOf(index)) ? "warning" : null),
    items: [
      {
        type: "list",
        heading: "Rules",
        emptyState: `No rules yet. Add one to colour every TODO, or to give ++text++ a style. There can be ${MAX_RULES}.`,
        addItem: { name: "Add rule", action: () => edit(null, -1) },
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
      { type: "group", heading: "Import and export", items: transferSettings(services, redraw) },
      {
        type: "group",
        heading: "Advanced",
        items: [
          {
            name: "Property for conditions",
            desc: "The note property that a rule's property conditions look at.",
            control: { type: "text", key: "rules.property" },
          },
          {
            name: "Open and close tags",
            desc: "How a pattern marks the parts that hide. (.*?) stands for the part. Your rules are rewritten to match.",
            render: (setting) => renderTags(setting, current, save),
          },
        ],
      },
    ],
  };
}
