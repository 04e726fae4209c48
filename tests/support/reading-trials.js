// Marks random ranges of rendered notes in the stand-in, and judges each result by what the page shows afterwards.
// The page is rendered by the reference parser, so the verdict owes nothing to the mapping that is on trial.

const NOTE = "trial.md";
const EMBEDDER = "embedder.md";
const ID = "trial/id";

/** Each command, and what finds the text that it has marked. */
const COMMANDS = [
  {
    id: "toggle-highlight-purple",
    marked: "mark[data-highlight='purple'], mark.hltr-purple, .inkmark-range.inkmark-color-purple",
    joins: "mark, a, code",
  },
  { id: "annotate-last", marked: `[data-id='${ID}']`, joins: "a, code" },
];

/** Runs in the page: opens a note, selects some of its characters, runs a command, and reads the page twice. */
async function runInPage({ path, shownPath, text, command, start, length }) {
  const { app, host } = window;
  const pause = () => new Promise((done) => setTimeout(done, 12));
  const leaf = app.workspace.getLeaf(false);
  const show = async () => {
    await leaf.openFile(app.vault.getFileByPath("blank.md"), { state: { mode: "preview" }, active: true });
    await leaf.openFile(app.vault.getFileByPath(shownPath), { state: { mode: "preview" }, active: true });
    await host.settle();
    const root = leaf.view.previewMode.containerEl;
    const sections = path === shownPath ? "[class*='el-']" : ".markdown-embed-content [class*='el-']";
    // A note may show nothing at all.
    for (let tries = 0; tries < 30 && !root.find(sections); tries++) await pause();
    await pause();
    return root.find(path === shownPath ? ".markdown-preview-sizer" : ".markdown-embed-content") ?? createDiv();
  };
  const NOT_TEXT = ".mod-header, .footnote-ref, .footnote-backref, .inkmark-chip, .inkmark-card, .internal-embed";
  const read = (root) => {
    const characters = [];
    const wholes = new Map();
    const idOf = (el) => wholes.get(el) ?? wholes.set(el, wholes.size).get(el);
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    let word = 0;
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const el = node.parentElement;
      if (root.contains(el.closest(NOT_TEXT)) || !el.isShown()) continue;
      const around = [];
      for (let each = el; each !== root; each = each.parentElement) around.push(each);
      const title = el.closest(".callout-title");
      const type = title?.parentElement.dataset.callout;
      const item = el.closest("li.task-list-item");
      const common = {
        shape: around.flatMap((each) => (each.matches("mark, span") ? [] : each.localName + (each.href ?? ""))).join(),
        isMarked: root.contains(el.closest(command.marked)),
        wholes: around.filter((each) => each.matches(command.joins)).map(idOf),
        isProse: !el.closest("pre") && !(title && title.textContent.toLowerCase() === type),
        isInHtml: !el.closest("p, li, td, th, h1, h2, h3, h4, h5, h6, pre, .callout-title"),
        isInFootnote: !!el.closest(".footnotes"),
        task: item && idOf(item),
      };
      for (const { 0: char, index } of node.data.matchAll(/./gsu)) {
        if (/\s/.test(char)) word++;
        else characters.push({ ...common, char, word, node, index });
      }
    }
    return characters;
  };
  const plain = (characters) => characters.map((each) => ({ ...each, node: null }));

  await host.write(path, text);
  const before = read(await show());
  if (before.length === 0) return null;
  const from = Math.floor(start * before.length);
  const to = Math.min(before.length, from + length);
  const last = before[to - 1];
  getSelection().setBaseAndExtent(before[from].node, before[from].index, last.node, last.index + last.char.length);
  host.clearNotices();
  if (!app.commands.executeCommandById(`inkmark:${command.id}`)) throw new Error("The command is not available.");
  for (let tries = 0; tries < 100 && host.notices().length === 0; tries++) await pause();
  const [notice = ""] = host.notices();
  const edited = await host.read(path);
  const after = edited === text ? before : read(await show());
  return { from, to, notice, edited, before: plain(before), after: plain(after) };
}

const textOf = (characters) =>
  characters.map(({ char, word }, index) => (word === characters[index - 1]?.word ? char : ` ${char}`)).join("");
const isLetter = ({ char }) => /[\p{L}\p{N}]/u.test(char);

/** Comments that Obsidian shows as text: CriticMarkup's, and the generator's signed footnote. */
const SHOWN_COMMENT = /\{>>.*?<<\}|Ana\(2026-12-21\):whichone/g;

/** For each character, whether the manual keeps it out of every mark: a comment does, and a task's fields do. */
function reserved(characters) {
  const text = characters.map(({ char }) => char[0]).join("");
  const comments = Array.from(text.matchAll(SHOWN_COMMENT), ({ 0: found, index }) => [index, index + found.length]);
  const started = new Set();
  return characters.map(({ char, task }, index) => {
    if (task !== null && /[📅⏫⏳🔁✅🛫➕🔼🔽]/u.test(char)) started.add(task);
    return started.has(task) || comments.some(([from, to]) => from <= index && index < to);
  });
}

/** The selection, grown to whole words, links and code spans, and for a highlight to the highlights that it meets. */
function reach(characters, from, to) {
  const belongTogether = (a, b) => a && b && (a.word === b.word || a.wholes.some((id) => b.wholes.includes(id)));
  while (belongTogether(characters[from - 1], characters[from])) from--;
  while (belongTogether(characters[to - 1], characters[to])) to++;
  return { from, to };
}

/** What is wrong with a result, or null. */
function faultOf({ from, to, before, after }) {
  const reads = (characters) => characters.map(({ char }) => char).join("");
  if (reads(before) !== reads(after)) return `The page now reads:${textOf(after)}`;
  const reshaped = after.find(({ shape }, index) => shape !== before[index].shape);
  if (reshaped) return `“${reshaped.char}” is now in ${reshaped.shape}.`;
  const allowed = reach(before, from, to);
  const stray = after.filter(
    ({ isMarked }, index) => isMarked !== before[index].isMarked && (index < allowed.from || index >= allowed.to),
  );
  if (stray.length > 0) return `Marked, but not selected:${textOf(stray)}`;
  const isReserved = reserved(before);
  const wanted = after.filter((each, index) => index >= from && index < to && each.isProse && !isReserved[index]);
  const wasMarked = before.slice(from, to).every(({ isMarked }) => isMarked);
  const missed = wanted.filter((each) => isLetter(each) && !each.isMarked);
  // An inline footnote that follows a mark is its comment, and is passed over when that mark is selected too.
  if (/^(Doe2020)+$/.test(reads(missed)) && !before[from].isInFootnote) return null;
  return missed.length > 0 && !wasMarked ? `Selected, but not marked:${textOf(missed)}` : null;
}

export const TRIAL_OPTIONS = {
  files: { [NOTE]: "", [EMBEDDER]: "![[trial]]", "blank.md": "" },
  // Tall enough for every section of a note to be in the page.
  viewport: { width: 1280, height: 2400 },
};

/**
 * A selection counts as prose unless it starts or ends in code, an HTML block, a comment, a task's fields or a default title.
 * @param app Opened with `TRIAL_OPTIONS`.
 * @param draw Gives the text of a note.
 */
export async function runReadingTrials(app, { count, random, draw }) {
  await app.page.evaluate((id) => window.app.saveLocalStorage("inkmark-recent-identifiers", [id]), ID);
  const tally = { trials: 0, inProse: 0, refused: [], refusedInProse: [], faults: [] };
  while (tally.trials < count) {
    const text = draw();
    const command = random.pick(COMMANDS);
    const result = await app.page.evaluate(runInPage, {
      path: NOTE,
      // An embed has no section info, without which text that the sanitiser drops beside an HTML comment stays lost.
      shownPath: random.chance(0.3) && !text.includes("<!--") ? EMBEDDER : NOTE,
      text,
      command,
      start: random.below(10_000) / 10_000,
      length: 1 + random.below(random.pick([8, 40, 40, 300])),
    });
    if (!result) continue;
    const { from, to, before, edited, notice } = result;
    const isReserved = reserved(before);
    const isProse = [from, to - 1].every((at) => before[at].isProse && !before[at].isInHtml && !isReserved[at]);
    const trial = { command: command.id, selected: textOf(before.slice(from, to)).trim(), text };
    tally.trials++;
    if (isProse) tally.inProse++;
    if (edited === text) {
      tally.refused.push({ ...trial, notice });
      if (isProse) tally.refusedInProse.push({ ...trial, notice });
      if (!notice) tally.faults.push({ ...trial, edited, fault: "Nothing changed, and nothing said why." });
    } else {
      const fault = faultOf(result);
      if (fault) tally.faults.push({ ...trial, edited, fault });
    }
  }
  return tally;
}

export function summaryOfTrials({ trials, inProse, refused, refusedInProse, faults }) {
  const share = ({ length }, whole) => `${length} of ${whole} (${((100 * length) / Math.max(1, whole)).toFixed(1)}%)`;
  return `Refused: ${share(refusedInProse, inProse)} in prose, ${share(refused, trials)} in all. Wrong: ${faults.length}.`;
}
