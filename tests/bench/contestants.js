// How to work each plugin in the race. These functions run in the page:
//   listAll    shows the list of the whole vault, which has `total` marks
//   showBeside shows what a writer has beside the open note, which is one of `TYPED_NOTES`
//   hasStored  tells whether the plugin would keep its list over a restart, if it were switched off now

/* global until -- put on the page by page.js */

export const INKMARK = {
  id: "inkmark",
  spelling: "own",
  view: "inkmark-sidebar",
  row: ".inkmark-row",
  input: ".inkmark-sidebar input",
  listAll: async (total) => {
    window.app.commands.executeCommandById("inkmark:search-marks");
    const count = () => document.querySelector(".inkmark-sidebar-count")?.textContent.replaceAll(",", "");
    await until(() => count() === `${total} marks` && document.querySelector(".inkmark-row"));
  },
  showBeside: (drawn) => until(() => document.querySelector(".inkmark-row") && document.querySelector(drawn)),
  startSuggesting: () => {
    window.app.saveLocalStorage("inkmark-author", "Ana");
    if (!window.app.commands.executeCommandById("inkmark:toggle-suggesting")) throw new Error("It cannot suggest.");
  },
  // It writes what is left of its cache when it is switched off.
  hasStored: () => true,
};

export const SIDEBAR_HIGHLIGHTS = {
  id: "sidebar-highlights",
  spelling: "peer",
  view: "highlights-sidebar",
  row: ".highlight-item-card",
  input: ".highlights-search-input",
  listAll: async (total) => {
    window.app.commands.executeCommandById("sidebar-highlights:open-highlights-sidebar");
    const allNotesTab = () => document.querySelectorAll(".highlights-tab")[1];
    await until(allNotesTab);
    // After a restart it lists what it has stored while it reads the notes again, and that counts as its list.
    const { plugins } = window.app.plugins;
    const count = () => [...plugins["sidebar-highlights"].highlights.values()].reduce((sum, of) => sum + of.length, 0);
    await until(() => count() === total);
    allNotesTab().click();
    await until(() => document.querySelectorAll(".highlight-item-card").length >= 100);
  },
  showBeside: async () => {
    const thisNoteTab = document.querySelector(".highlights-tab");
    thisNoteTab.click();
    await until(() => document.querySelector(".highlight-item-card"));
  },
  hasStored: async (total) => {
    const { highlights } = await host.data("sidebar-highlights");
    return Object.values(highlights).flat().length === total;
  },
};

/** The host alone, to show how much of a keystroke is its own. */
export const NO_PLUGIN = { spelling: "own", showBeside: () => {} };
