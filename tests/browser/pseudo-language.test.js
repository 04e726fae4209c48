// Goes through the plugin in a pseudo-language, and fails on text that has bypassed the string table.
// The notes are in Greek letters, so that their words cannot be taken for the plugin's.
import { beforeAll, expect, inject, test } from "vitest";
import { openWithChat } from "../support/chat-server.js";
import { buildPseudo } from "../support/pseudo-language/build.js";
import { installExplorer } from "../support/pseudo-language/explorer.js";
import { recorder } from "../support/pseudo-language/recorder.js";
import { straysIn } from "../support/pseudo-language/strays.js";
import { marksIn } from "../support/sidebar.js";

const TYPED = "ωω";
const NOTE = "α.md";
const block = (options) => `\`\`\`inkmark\n${options}\n\`\`\`\n\n`;
const FILES = {
  [NOTE]:
    "# Κεφ\n\nαρχη ==ενα==%%σχολιο%% και {={ιδεα/νεα}δυο=} και `κωδ`\n\n%%μονο%%\n\n==🔴τρια== ΣΣ\n\n%%ai κοψε %%\n",
  "φ/β.md": `---\nuid: "11"\n---\n<=<ιδεα>πεντε=> ==εξι==${"%%σ%%".repeat(10)}\n`,
  "φ/γ.md": '---\nuid: "11"\n---\n',
  "δ.md": ":::vars\n##colors\n() = #123456\n&& = λαθος\nλαθος\n##text\n;; = λαθος\n##λαθος\n:::\n\n(κοκκινο)\n",
  "ε.md": ["scope: vault", "", "scope: source", "group: λαθος", "(λαθος", "kind:λαθος", "τιποτα"].map(block).join(""),
};
// The second is in the table of the config file, which stays English.
const OWN_WORDS = [/\bai κοψε/g, /^Example$/g];
const NOT_UTF8 = { "ζ.md": Buffer.from("\uFEFF==ζ==", "utf16le") };
const DATA = {
  features: { formatting: true, rules: true, noteIds: true, outline: true, suggestions: true },
  styles: { identifiers: [{ id: "ιδεα/*", fontColor: "#123456" }], file: "στυλ.md" },
  index: { excludedFolders: ["χ"] },
  rules: {
    list: [
      { name: "κανονας", pattern: "ΣΣ", color: "#123456", identifier: "σ", scopes: [{ type: "path", value: "." }] },
      { pattern: "(λαθος", color: "#123456" },
    ],
  },
  noteIds: { ribbonIcon: true, generator: "nanoid", nanoidAlphabet: "0123456789", automatic: false },
};

let mainJs;
beforeAll(async () => {
  mainJs = await buildPseudo();
});

async function start({ files = { ...FILES, ...NOT_UTF8 }, data = DATA, script = mainJs, own = [], ...options } = {}) {
  const { host, inkmark } = inject("built");
  const built = { host, inkmark: { ...inkmark, "main.js": script } };
  const rig = await openWithChat(files, { built, language: "zh", plugins: [recorder], ...options });
  const { app } = rig;
  const { suggestions } = await app.host.data();
  await app.host.setData({ ...data, suggestions: { ...suggestions, model: "μ", ...data.suggestions } });
  await marksIn(app);
  await app.page.evaluate(installExplorer, TYPED);
  const recorded = () => app.page.evaluate(() => window.recordedTexts());
  const strays = async () => straysIn(await recorded(), [...OWN_WORDS, ...own]);
  /** Finds what is on the screen by its English, which is what normalising makes of the pseudo-language. */
  const shown = async () => (await recorded()).map(({ text }) => text.normalize("NFKC")).join("\n");
  return {
    ...rig,
    strays,
    explore: (name, ...args) => app.page.evaluate(([name, args]) => window.explorer[name](...args), [name, args]),
    reached: (english) => expect.poll(shown).toContain(english),
    /** The landmarks show that the tour got where it was meant to. */
    async expectNoStrays(...landmarks) {
      const all = await shown();
      expect
        .soft(
          landmarks.filter((english) => !all.includes(english)),
          "not reached",
        )
        .toEqual([]);
      expect(await strays()).toEqual([]);
    },
  };
}

test("a text that bypasses the table is found, also inside a sentence from the table", async () => {
  const bypass = 'new Notice("Not in the table"); new Notice(t("{count} notes", { count: "several" }));';
  const control = 'new Notice(t("{count} marks", { count: 7 })); this.addRibbonIcon("x", "Tooltip", () => {});';
  const imports = 'import { Notice } from "obsidian"; import { t } from "./i18n";';
  const script = await buildPseudo((text) =>
    text.includes("class InkmarkPlugin") ? imports + text.replace(/onload\(\).*\{/, `$& ${bypass} ${control}`) : text,
  );
  const { strays, reached } = await start({ script });
  await reached("7 marks");
  const found = (await strays()).join("\n");
  for (const text of ["Not in the table", "several", "Tooltip"]) expect(found).toContain(text);
  expect(found.normalize("NFKC")).not.toContain("7 marks");
});

test("the style sheet holds no words", () => {
  expect(inject("built").inkmark["styles.css"].match(/(?<![\w-])content:[^;]*["'][^;]*\p{L}[^;]*["']/gu)).toBeNull();
});

test.each([
  ["every command, on a commented highlight", "ενα", "Your comment", "", 50],
  ["the commands on marks, on an annotation", "δυο", "Rename", "annotate|comment|identifier|-mark$", 8],
  ["every command, on code, where much is refused", "κωδ", "Indexed", "", 50],
])("%s", async (_, word, landmark, ids, least) => {
  const { app, explore, expectNoStrays } = await start();
  await app.page.evaluate(() => {
    const names = Object.values(app.commands.commands).filter(({ id }) => id.startsWith("inkmark:"));
    for (const { name } of names) document.body.createDiv({ cls: "command-name", text: name }).hide();
  });
  const at = FILES[NOTE].indexOf(word);
  expect(await explore("eachCommand", NOTE, at + 1, at + 2, ids)).toBeGreaterThan(least);
  await expectNoStrays("Toggle highlight", "Accept all suggestions", landmark);
});

test("every settings page, with its dialogs and the rule editor", async () => {
  const { app, explore, expectNoStrays } = await start();
  await app.openSettings();
  expect(await explore("eachSetting")).toBeGreaterThan(5);
  await expectNoStrays("Annotation styles", "Edit rule", "New rule", "Path matches");
});

test("the settings that are not valid", async () => {
  const invalid = { marks: { spelling: 1, markerPatterns: 1 }, styles: 1, noteIds: { nanoidLength: 0 } };
  const own = [/marks\.\w+|noteIds\.\w+|\bstyles\b/g, /"(angle|brace)"/g];
  const { app, explore, expectNoStrays } = await start({ data: { ...DATA, ...invalid }, own });
  const settings = await app.openSettings();
  await settings.locator(".mod-navigable").first().click();
  await explore("eachSetting");
  await expectNoStrays("It must be a list");
});

test("the sidebar, its menus and its searches", async () => {
  const { app, explore, expectNoStrays } = await start();
  await app.command("show-sidebar");
  const buttons = ".inkmark-sidebar .nav-header .nav-action-button";
  await app.page.locator(".inkmark-row").first().waitFor();
  for (const row of [0, 2, 4]) expect(await explore("eachMenuItem", ".inkmark-row", row)).toBeGreaterThan(2);
  await explore("eachMenuItem", ".inkmark-group");
  const TABLE = 1;
  for (let index = (await app.page.locator(buttons).count()) - 1; index >= 0; index--)
    if (index !== TABLE) await explore("eachMenuItem", buttons, index, "click");
  await app.page.locator(buttons).nth(TABLE).click();
  await app.page.locator(".inkmark-table td:not(.is-zero)").first().click();
  await explore("eachMenuItem", buttons, 0, "click");
  await app.page.locator(buttons).last().click();
  await explore("agree");
  await explore("eachMenuItem", ".inkmark-scope", 0, "click");
  for (const query of ["τιποτα", "(α", '"α', "kind:λαθος", "color:λαθος", "has:λαθος", "α)"]) {
    await app.page.locator(".inkmark-sidebar input").fill(query);
    await app.page.waitForTimeout(400);
  }
  await expectNoStrays(
    "Change scope",
    "This folder",
    "Group by",
    "Columns",
    "Clear mark and comments",
    "AI instructions",
  );
});

test("the sidebar of a vault with no marks", async () => {
  const { app, explore, expectNoStrays } = await start({ files: { [NOTE]: "" } });
  await app.command("show-sidebar");
  await explore("eachMenuItem", ".inkmark-sidebar .nav-action-button", 0, "click");
  await explore("eachCommand", NOTE, 0, 0);
  await expectNoStrays("Give it a colour");
});

test("notes in each view, embedded lists, the editor's and the files' menus, and the status bar", async () => {
  const { app, explore, expectNoStrays } = await start();
  for (const mode of ["reading", "source", "live"]) {
    for (const path of ["δ.md", "ε.md", NOTE]) {
      await app.open(path, mode);
      await explore("settle");
    }
  }
  for (const cursor of ["εν‸α", "δυ‸ο", "αρχη", "κο‸ψε"]) {
    await app.select(cursor);
    expect(await explore("eachMenuItem", ".cm-content")).toBeGreaterThan(1);
  }
  await app.setMarked("‸");
  await app.page.keyboard.type("{={");
  for (const selector of [".nav-folder-title", ".nav-file-title"]) await explore("eachMenuItem", selector);
  await app.page.locator(".inkmark-index-status").click();
  await expectNoStrays("takes one of", "Copy title and id", "not indexed", "UTF-8");
});

test("notes that cannot be written", async () => {
  const { app, explore, expectNoStrays } = await start();
  await app.open("δ.md");
  await app.command("show-sidebar");
  await app.page.locator(".inkmark-row").first().waitFor();
  await app.host.failWrites(NOTE);
  await app.host.failWrites("φ/β.md");
  await explore("eachMenuItem", ".inkmark-row");
  for (const command of ["convert-to-angle", "rename-identifier", "add-missing-note-ids"]) {
    await app.command(command);
    await explore("agree");
  }
  await expectNoStrays("could not");
});

test("a review of suggested edits, and a server that fails", async () => {
  const { app, chat, ask, reached, expectNoStrays } = await start();
  for (const status of [401, 404, 429, 500, 200]) {
    await ask("κο‸ψε");
    await chat.respond(status, "λαθος");
    await app.page.locator(".inkmark-suggestion").waitFor({ state: "detached" });
  }
  await ask("κο‸ψε");
  await chat.reply("==🔴τρια== αλλο");
  await reached("Accept");
  await app.select("Σ‸Σ");
  await app.page.keyboard.type(TYPED);
  await reached("under review");
  await app.page.locator(".inkmark-suggestion button.mod-cta").click();
  await expectNoStrays("Asking", "to review", "Reject");
});
