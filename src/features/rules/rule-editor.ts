import { Modal, Setting, type TextComponent } from "obsidian";
import { pickerColor } from "../../core/looks/values";
import { isRefusal } from "../../core/refusal";
import type { Services } from "../../services/services";
import { ignoreStrayClicks } from "../../ui/stray-clicks";
import { labelCodeInput } from "./code-input";
import { compileRule } from "./model/compile";
import type { Rule } from "./model/rule";
import { writeSegments } from "./model/tags";
import { Preview } from "./preview";

type TextField = "name" | "pattern" | "flags" | "className" | "color" | "background" | "identifier";

const SWITCHES = { reading: "Reading view", live: "Live Preview", source: "Source mode", code: "Inside code" };
const CONDITIONS = {
  path: "Path matches",
  "path not": "Path does not match",
  property: "Property matches",
  "property not": "Property does not match",
};

/** The dialog for one rule. Nothing is stored until it is saved, and a rule with a fault cannot be. */
export class RuleEditor extends Modal {
  readonly #rule: Rule;
  readonly #rows = new Map<string, Setting>();
  #sample = "TODO: ask @sam about ++this part++. // A remark";
  #preview!: Preview;

  constructor(
    private readonly services: Services,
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
      "Pattern",
      `A JavaScript regex, without slashes. Open and close parts can hide: ${example}`,
    ).row.setClass("inkmark-rule-wide");
    new Setting(contentEl)
      .setName("Try it")
      .setClass("inkmark-rule-wide")
      .addTextArea((area) => {
        area.setValue(this.#sample).onChange((value) => this.#changed(() => (this.#sample = value)));
        area.inputEl.ariaLabel = "Sample text";
      });
    this.#preview = new Preview(this.services, contentEl);
    this.#color("color", "Text colour");
    this.#color("background", "Background colour");
    this.#text("className", "CSS class", "For your snippets. $1, $<name> and $& insert what was matched.");
    this.#text("identifier", "Identifier", "If set, matches are listed in the sidebar like annotations.");
    this.#text("name", "Name", "Shown in the list of rules instead of the pattern.");
    this.#text("flags", "Flags", "g finds every match, i ignores case, s lets a dot cross lines, u allows \\p{…}.");
    this.#toggle("hide", "Hide the open and close parts");
    new Setting(contentEl).setName("Where it applies").setHeading();
    for (const [key, name] of Object.entries(SWITCHES)) this.#toggle(key as keyof typeof SWITCHES, name);
    this.#conditions();

    const buttons = this.modalEl.createDiv("modal-button-container");
    buttons.createEl("button", { text: "Save", cls: "mod-cta" }).addEventListener("click", () => {
      const faulty = this.#check(true);
      if (faulty) return faulty.settingEl.scrollIntoView({ block: "nearest" });
      this.onSave(rule);
      this.close();
    });
    buttons.createEl("button", { text: "Cancel" }).addEventListener("click", () => this.close());
    this.#check();
  }

  override onClose(): void {
    this.#preview.stop();
  }

  #changed(change: () => unknown): void {
    change();
    this.#check();
  }

  /** Shows any fault beside its field, and returns that row. An empty pattern is no fault until the rule is saved. */
  #check(saving = false): Setting | undefined {
    const result = compileRule(this.#rule, this.services.settings.value.rules);
    const problem = isRefusal(result) && (saving || this.#rule.pattern !== "") ? result : null;
    for (const [field, row] of this.#rows) row.setErrorMessage(problem?.field === field ? problem.refused : null);
    void this.#preview.show(isRefusal(result) ? null : result, this.#sample);
    return this.#rows.get(problem?.field ?? "");
  }

  #text(field: TextField, name: string, desc = ""): { row: Setting; input: TextComponent } {
    let input!: TextComponent;
    const row = new Setting(this.contentEl)
      .setName(name)
      .setDesc(desc)
      .addText((text) => (input = text));
    input.setValue(this.#rule[field]).onChange((value) => this.#changed(() => (this.#rule[field] = value)));
    labelCodeInput(input.inputEl, name);
    this.#rows.set(field, row);
    return { row, input };
  }

  #color(field: "color" | "background", name: string): void {
    const { row, input } = this.#text(field, name);
    input.setPlaceholder("None");
    row.addColorPicker((picker) => {
      const shown = (): string => pickerColor(this.#rule[field]) ?? "#808080";
      // Setting the picker's value reports a change too.
      picker
        .setValue(shown())
        .onChange((value) => value !== shown() && this.#changed(() => input.setValue((this.#rule[field] = value))));
      input.inputEl.addEventListener("input", () => void picker.setValue(shown()));
    });
  }

  #toggle(field: keyof typeof SWITCHES | "hide", name: string): void {
    new Setting(this.contentEl)
      .setName(name)
      .addToggle((toggle) =>
        toggle.setValue(this.#rule[field]).onChange((value) => this.#changed(() => (this.#rule[field] = value))),
      );
  }

  #conditions(): void {
    const { scopes } = this.#rule;
    const { property } = this.services.settings.value.rules;
    const row = new Setting(this.contentEl)
      .setName("Only in some notes")
      .setDesc(`Match a regex against the note's path or its “${property}” property.`);
    const list = this.contentEl.createDiv();
    const draw = (): void => {
      list.empty();
      for (const scope of scopes) {
        new Setting(list)
          .setClass("inkmark-rule-wide")
          .addDropdown((dropdown) =>
            dropdown
              .addOptions(CONDITIONS)
              .setValue(scope.type + (scope.exclude ? " not" : ""))
              .onChange((value) =>
                Object.assign(scope, { type: value.split(" ")[0], exclude: value.endsWith(" not") }),
              ),
          )
          .addText((text) => {
            text.setValue(scope.value).onChange((value) => this.#changed(() => (scope.value = value)));
            labelCodeInput(text.inputEl, "Condition");
          })
          .addExtraButton((button) =>
            button
              .setIcon("x")
              .setTooltip("Remove condition")
              .onClick(() => change(() => scopes.remove(scope))),
          );
      }
    };
    const change = (edit: () => unknown): void => {
      this.#changed(edit);
      draw();
    };
    row.addButton((button) =>
      button
        .setButtonText("Add condition")
        .onClick(() => change(() => scopes.push({ type: "path", value: "", exclude: false }))),
    );
    this.#rows.set("scopes", row);
    draw();
  }
}
