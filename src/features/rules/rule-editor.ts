import { Modal, Setting, type TextComponent } from "obsidian";
import { pickerColor } from "../../core/looks/values";
import { isRefusal } from "../../core/refusal";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { ignoreStrayClicks } from "../../ui/stray-clicks";
import { labelCodeInput } from "./code-input";
import { addConditionRows } from "./condition-rows";
import { compileRule } from "./model/compile";
import { whyNoEffect } from "./model/no-effect";
import type { Rule } from "./model/rule";
import { writeSegments } from "./model/tags";
import { RulePreview } from "./preview";

type RuleTextField = "name" | "pattern" | "flags" | "className" | "color" | "background" | "identifier";

const SWITCHES = {
  reading: t("Reading view"),
  live: t("Live Preview"),
  source: t("Source mode"),
  code: t("Inside code"),
};
/** What the colour picker shows while its field holds no colour. */
const NEUTRAL_GREY = "#808080";

/** The dialog for one rule. Nothing is stored until it is saved, and a rule with a fault cannot be. */
export class RuleEditor extends Modal {
  readonly #rule: Rule;
  /** The row that shows a fault in each field. */
  readonly #rows = new Map<string, Setting>();
  #sample = t("TODO: ask @sam about ++this part++. // A remark");
  #preview!: RulePreview;
  #effectHint!: HTMLElement;

  constructor(
    private readonly services: Needs<"app" | "settings" | "styleSheet">,
    rule: Rule,
    private readonly onSave: (rule: Rule) => void,
  ) {
    super(services.app);
    this.#rule = structuredClone(rule);
    const contents = (): string => JSON.stringify([this.#rule, this.#sample]);
    const initial = contents();
    ignoreStrayClicks(this, () => contents() !== initial);
  }

  override onOpen(): void {
    const { contentEl } = this;
    const rule = this.#rule;
    const plus = String.raw`\+\+`;
    const example = writeSegments(
      [{ source: plus, tag: "openTag" }, { source: "(.+?)" }, { source: plus, tag: "closeTag" }],
      this.services.settings.value.rules,
    );
    this.modalEl.addClass("inkmark-rule-editor");
    this.#text(
      "pattern",
      t("Pattern"),
      t("A JavaScript regex, without slashes. Open and close parts can hide: {example}", { example }),
    ).row.setClass("inkmark-rule-wide");
    new Setting(contentEl)
      .setName(t("Try it"))
      .setClass("inkmark-rule-wide")
      .addTextArea((area) => {
        area.setValue(this.#sample).onChange((value) => {
          this.#sample = value;
          this.#check();
        });
        area.inputEl.ariaLabel = t("Sample text");
      });
    this.#preview = new RulePreview(this.services, contentEl);
    this.#effectHint = contentEl.createDiv("inkmark-rule-no-effect");
    this.#color("color", t("Text colour"));
    this.#color("background", t("Background colour"));
    this.#text("className", t("CSS class"), t("For your snippets. $1, $<name> and $& insert what was matched."));
    this.#text("identifier", t("Identifier"), t("If set, matches are listed in the sidebar like annotations."));
    this.#text("name", t("Name"), t("Shown in the list of rules instead of the pattern."));
    this.#text(
      "flags",
      t("Flags"),
      t("g finds every match, i ignores case, s lets a dot cross lines, u allows {escape}.", { escape: "\\p{…}" }),
    );
    this.#toggle("hide", t("Hide the open and close parts"));
    new Setting(contentEl).setName(t("Where it applies")).setHeading();
    for (const [key, name] of Object.entries(SWITCHES)) this.#toggle(key as keyof typeof SWITCHES, name);
    const { property } = this.services.settings.value.rules;
    const conditions = addConditionRows(contentEl, rule.scopes, property, () => {
      this.#check();
    });
    this.#rows.set("scopes", conditions);

    const buttons = this.modalEl.createDiv("modal-button-container");
    buttons.createEl("button", { text: t("Save"), cls: "mod-cta" }).addEventListener("click", () => this.#save());
    buttons.createEl("button", { text: t("Cancel") }).addEventListener("click", () => this.close());
    this.#check();
  }

  override onClose(): void {
    this.#preview.stop();
  }

  #save(): void {
    const faulty = this.#check(true);
    if (faulty) {
      faulty.settingEl.scrollIntoView({ block: "nearest" });
      return;
    }
    this.onSave(this.#rule);
    this.close();
  }

  #set<Field extends keyof Rule>(field: Field, value: Rule[Field]): void {
    this.#rule[field] = value;
    this.#check();
  }

  /** Shows any fault beside its field, and returns that row. An empty pattern is no fault until the rule is saved. */
  #check(saving = false): Setting | undefined {
    const result = compileRule(this.#rule, this.services.settings.value.rules);
    const fault = isRefusal(result) && (saving || this.#rule.pattern !== "") ? result : null;
    for (const [field, row] of this.#rows) row.setErrorMessage(fault?.field === field ? fault.refused : null);
    this.#effectHint.setText(isRefusal(result) ? "" : (whyNoEffect(result) ?? ""));
    void this.#preview.show(isRefusal(result) ? null : result, this.#sample);
    return this.#rows.get(fault?.field ?? "");
  }

  #text(field: RuleTextField, name: string, desc = ""): { row: Setting; input: TextComponent } {
    let input!: TextComponent;
    const row = new Setting(this.contentEl)
      .setName(name)
      .setDesc(desc)
      .addText((text) => {
        input = text;
      });
    input.setValue(this.#rule[field]).onChange((value) => this.#set(field, value));
    labelCodeInput(input.inputEl, name);
    this.#rows.set(field, row);
    return { row, input };
  }

  #color(field: "color" | "background", name: string): void {
    const { row, input } = this.#text(field, name);
    input.setPlaceholder(t("None"));
    row.addColorPicker((picker) => {
      const shown = (): string => pickerColor(this.#rule[field]) ?? NEUTRAL_GREY;
      picker.setValue(shown()).onChange((value) => {
        // Setting the picker's value reports a change too, which must not overwrite what is being typed.
        if (value === shown()) return;
        input.setValue(value);
        this.#set(field, value);
      });
      input.inputEl.addEventListener("input", () => {
        picker.setValue(shown());
      });
    });
  }

  #toggle(field: keyof typeof SWITCHES | "hide", name: string): void {
    new Setting(this.contentEl)
      .setName(name)
      .addToggle((toggle) => toggle.setValue(this.#rule[field]).onChange((value) => this.#set(field, value)));
  }
}
