// The plugins in the race with peers, and their notes. All get the same words, marks and comments, each in its own spelling.

/* global until -- put on the page by peers.js */

export const MARKS_PER_NOTE = 5;
/** Each is in one highlight, and the last is in the last note. */
export const NEEDLES = ["zqalpha", "zqbravo", "zqcharlie", "zqdelta", "zqecho"];
const NOTES_PER_FOLDER = 50;
const WORDS = (
  "harbour ferry marsh heron quay tide lantern gravel meadow orchard timber copper willow beacon cellar thicket " +
  "morning winter narrow quiet slowly beyond under the a of and with near"
).split(" ");
const WHEN = "2026-05-28T20:26:40.000Z";

const withPercents = ({ before, text, comment, after }) => `${before} ==${text}==%%${comment}%% ${after}.\n\n`;
const withAnchors = ({ before, text, comment, after }, id) =>
  `${before} <!--c:m${id}-->${text}<!--/c:m${id}--> ${after}.\n` +
  `<!--co:m${id} by:ana at:${WHEN} status:open quote:"${text}"\nana (${WHEN}): ${comment}\n-->\n\n`;

/** A note with one commented highlight in each paragraph. */
export function noteFor({ spell }, seed, marks, needle) {
  let state = seed;
  const word = () => WORDS[(state = (state * 48271) % 2147483647) % WORDS.length];
  const words = (count) => Array.from({ length: count }, word).join(" ");
  const paragraph = (_, index) => {
    const [before, text, comment, after] = [25, 4, 7, 25].map(words);
    return spell({ before, text: needle && index === 2 ? `${text} ${needle}` : text, comment, after }, index);
  };
  return `# Notes\n\n${Array.from({ length: marks }, paragraph).join("")}`;
}

export function vaultFor(contestant, size) {
  const needles = new Map(NEEDLES.map((word, index) => [Math.round(((index + 1) * size) / NEEDLES.length) - 1, word]));
  const digits = (number, count) => String(number).padStart(count, "0");
  const entries = Array.from({ length: size }, (_, number) => [
    `f${digits(Math.floor(number / NOTES_PER_FOLDER), 3)}/n${digits(number, 5)}.md`,
    noteFor(contestant, number + 7, MARKS_PER_NOTE, needles.get(number)),
  ]);
  return Object.fromEntries(entries);
}

// `list` shows the list of the whole vault, and `show` what a writer has beside the note. Both run in the page.

export const NO_PLUGIN = { id: null, spell: withPercents, show: () => {} };

export const INKMARK = {
  id: "inkmark",
  spell: withPercents,
  row: ".inkmark-row",
  input: ".inkmark-sidebar input",
  list: async (total) => {
    window.app.commands.executeCommandById("inkmark:search-marks");
    const count = () => document.querySelector(".inkmark-sidebar-count")?.textContent.replaceAll(",", "");
    await until(() => count() === `${total} marks` && document.querySelector(".inkmark-row"));
  },
  show: async () => {
    window.app.commands.executeCommandById("inkmark:search-marks");
    await window.app.plugins.plugins.inkmark.api.ready;
    await until(() => document.querySelector(".inkmark-row") && document.querySelector(".inkmark-card"));
  },
};

export const SIDEBAR_HIGHLIGHTS = {
  id: "sidebar-highlights",
  name: "Sidebar Highlights",
  spell: withPercents,
  row: ".highlight-item-card",
  input: ".highlights-search-input",
  list: async (total) => {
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
  show: async () => {
    window.app.commands.executeCommandById("sidebar-highlights:open-highlights-sidebar");
    await until(() => document.querySelector(".highlight-item-card"));
  },
};

/** It has no list of the vault. */
export const DOCUMENT_COMMENTS = {
  id: "document-comments",
  name: "Document Comments",
  spell: withAnchors,
  show: () => until(() => document.querySelector(".doc-comment-card")),
};
