// Presses whatever it finds, without reading it, so that a new command, menu item or setting is visited too.

/** Runs in the page, and gives it `window.explorer`. `typed` is what goes into fields. */
export function installExplorer(typed) {
  const PAUSE_MS = 30;
  /** A dialog may lead to another: a choice, a name, a confirmation, a report. */
  const MAX_DIALOGS = 5;

  const settle = async () => {
    await host.settle();
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  };
  const all = (selector, parent = activeDocument) => [...parent.querySelectorAll(selector)];
  const fire = (el, type) => el.dispatchEvent(new el.win.MouseEvent(type, { bubbles: true, cancelable: true }));
  const topDialog = () => all(".modal-container").at(-1);

  function fill(field, value) {
    field.value = value;
    for (const type of ["input", "change"]) field.dispatchEvent(new field.win.Event(type, { bubbles: true }));
  }

  /** Tries wrong values in each field and each choice of a dropdown, and puts the old value back. */
  async function tryFields(container) {
    const fields = () => all("input:is([type=text], [type=number], :not([type])), textarea, select", container());
    for (let index = 0; index < fields().length; index++) {
      const { value: old, options } = fields()[index];
      const values = options ? [...options].map(({ value }) => value) : ["", "(", "0", "99999", `${typed} ${typed}`];
      for (const value of [...values, old]) {
        if (fields()[index]) fill(fields()[index], value);
        await settle();
      }
    }
  }

  /** Says yes to each dialog that is open or follows, and takes a menu's first choice. */
  async function agree() {
    for (let count = 0; count < MAX_DIALOGS; count++) {
      await settle();
      all(".menu .menu-item:not(.is-label, .is-disabled)")[0]?.click();
      const dialog = topDialog();
      if (!dialog) break;
      const field = dialog.querySelector("input[type=text], textarea");
      const isPicker = dialog.querySelector(".prompt") !== null;
      const first = dialog.querySelector(".suggestion-item");
      if (!isPicker) await tryFields(() => dialog);
      if (field && (!isPicker || !first || count > 0)) fill(field, typed);
      await settle();
      const answers = [".suggestion-item", "button:is(.mod-cta, .mod-warning, .mod-destructive)", "button"];
      const answer = answers.map((selector) => dialog.querySelector(selector)).find(Boolean);
      answer?.click();
      await settle();
      if (dialog.isConnected) break;
    }
    for (const dialog of all(".modal-container").reverse()) {
      dialog.querySelector(".modal-bg").click();
      all("button", dialog).at(-1)?.click();
    }
    await settle();
  }

  async function undoByNotice() {
    all(".notice button").at(-1)?.click();
    await agree();
    for (const notice of all(".notice")) notice.click();
  }

  /** Opens a menu once for each of its items, and chooses that item. Returns how many there were. */
  async function eachMenuItem(selector, index = 0, type = "contextmenu") {
    let chosen = 0;
    for (;;) {
      const el = all(selector, document)[index];
      if (!el) return chosen;
      fire(el, type);
      await settle();
      const item = all(".menu .menu-item:not(.is-label, .is-disabled)")[chosen];
      if (!item) {
        fire(document.body, "pointerdown");
        return chosen;
      }
      const before = await snapshot();
      item.click();
      chosen++;
      await agree();
      await undoByNotice();
      await restore(before);
      // A selected row has another menu.
      if (all(".inkmark-list.is-selecting").length > 0) all(".inkmark-bulk-bar .nav-action-button").at(-1).click();
    }
  }

  async function snapshot() {
    await host.saveAll();
    const paths = app.vault.getMarkdownFiles().map(({ path }) => path);
    return Promise.all(paths.map(async (path) => [path, await host.bytes(path)]));
  }

  async function restore(notes) {
    const now = new Map(await snapshot());
    for (const [path, bytes] of notes) if (String(now.get(path)) !== String(bytes)) await host.write(path, bytes);
    await settle();
  }

  /** Runs each of Inkmark's commands, or those whose ids match a pattern, with this part of a note selected. Returns how many were available. */
  async function eachCommand(path, from, to, pattern = "") {
    const notes = await snapshot();
    let ran = 0;
    for (const id of Object.keys(app.commands.commands).filter(
      (each) => each.startsWith("inkmark:") && each.match(pattern),
    )) {
      const state = { mode: "source", source: false };
      await app.workspace.getMostRecentLeaf().openFile(app.vault.getFileByPath(path), { state, active: true });
      const { editor } = app.workspace.activeEditor;
      editor.setSelection(editor.offsetToPos(from), editor.offsetToPos(to));
      if (!app.commands.executeCommandById(id)) continue;
      ran++;
      await agree();
      if (all(".notice button").length > 0) await undoByNotice();
      await restore(notes);
    }
    return ran;
  }

  /** Goes through the settings page that is open and those below it. Returns how many pages there were. */
  async function eachSetting() {
    const page = () => app.setting.activeTab.containerEl;
    const pressable = () =>
      all("button, .mod-action:not(.mod-navigable), .clickable-icon:not(.setting-page-back-button)", page());
    let pages = 1;
    for (let index = 0; index < all(".mod-navigable", page()).length; index++) {
      all(".mod-navigable", page())[index].click();
      await settle();
      pages += await eachSetting();
      page().querySelector(".setting-page-back-button")?.click();
    }
    await tryFields(page);
    // From the end, since some buttons add or remove a row. The host's buttons that delete one come last.
    for (const deletes of [false, true]) {
      for (let index = pressable().length - 1; index >= 0; index--) {
        const button = pressable()[index];
        if (!button || (button.ariaLabel === "Delete") !== deletes) continue;
        button.click();
        await agree();
      }
    }
    return pages;
  }

  window.explorer = { agree, eachCommand, eachMenuItem, eachSetting, settle };
}
