// Commands and card actions in a long note, against the same change made in an editor without the plugin.
import { launchApp } from "../host/driver.js";
import { generator } from "./generate.js";
import { median, ms, report } from "./measure.js";
import { settle } from "./page.js";
import { WIDE } from "./typing.js";

/* global timed -- put on the page by installSteps */

const PLACES = 11;
const FRAME_MS = 16;

/** Runs in the page. */
function installSteps() {
  const { app } = window;
  const view = () => app.workspace.activeEditor.editor.cm;
  const run = (id) => app.commands.executeCommandById(`inkmark:${id}`);
  const button = (label) => document.querySelector(`.inkmark-card.is-active [aria-label="${label}"]`);
  const enter = (typed) => {
    const field = document.activeElement;
    field.value = typed;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    return () => field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
  };
  const checkAll = () => {
    const info = app.workspace.activeEditor;
    for (const command of Object.values(app.commands.commands).filter(({ id }) => id.startsWith("inkmark:"))) {
      if (command.editorCheckCallback) command.editorCheckCallback(true, info.editor, info);
      else command.checkCallback?.(true);
    }
  };
  const fillMenu = () => {
    const info = app.workspace.activeEditor;
    app.workspace.trigger("editor-menu", new (window.host.require("obsidian").Menu)(), info.editor, info);
  };
  const select = (anchor, head = anchor) => {
    view().focus();
    view().dispatch({ selection: { anchor, head } });
  };
  const command = (id) => () => () => run(id);
  const inWord = (action) => (at) => (select(at + 3), action);

  // Each step prepares, and returns what is timed. `at` is the start of a paragraph.
  window.steps = {
    bold: (at) => (select(at), () => run("toggle-bold")),
    unbold: command("toggle-bold"),
    compose: command("add-comment"),
    save: () => enter("Is this so?"),
    palette: inWord(checkAll),
    menu: () => fillMenu,
    focus: inWord(() => run("add-comment")),
    reply: () => enter("It is."),
    done: inWord(() => button("Mark as done").click()),
    color: inWord(() => run("toggle-highlight-red")),
    clear: (at) => (select(at + "==🔴".length), () => run("resolve-mark")),
    ask: (at) => (select(at), () => run("suggest-change")),
    suggest: () => enter("Now "),
    accept: inWord(() => run("accept-change")),
    code: (at) => (select(view().state.doc.toString().indexOf("if (a==b", at)), checkAll),
  };

  /** The action and the promises that it settles, and then the callbacks and the layout of the next frame. */
  window.timed = async (action) => {
    await window.frame();
    await window.frame();
    const { doc } = view().state;
    let frameStart;
    requestAnimationFrame(() => (frameStart = performance.now()));
    const start = performance.now();
    action();
    for (let turn = 0; turn < 50; turn++) await null;
    view().measure();
    const own = performance.now() - start;
    const focus = document.activeElement.tagName;
    const change = difference(doc.toString(), view().state.doc.toString());
    await new Promise(requestAnimationFrame);
    document.body.getBoundingClientRect();
    return { time: own + performance.now() - frameStart, change, focus };
  };

  function difference(before, after) {
    if (before === after) return null;
    let [from, kept] = [0, 0];
    while (before[from] === after[from]) from++;
    while (from + kept < Math.min(before.length, after.length) && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
    return { from, to: before.length - kept, insert: after.slice(from, after.length - kept) };
  }
}

/** Runs in the page. Goes to a paragraph that starts with plain words. */
async function moveTo(share) {
  const { cm } = window.app.workspace.activeEditor.editor;
  const from = Math.floor(cm.state.doc.length * share);
  const anchor = from + cm.state.doc.sliceString(from).search(/(?<=\.\n\n)[a-z]{3,} [a-z]+ [a-z]+ /);
  cm.dispatch({ selection: { anchor }, scrollIntoView: true });
  await sleep(400);
  return anchor;
}

/** Runs in the page. */
function dispatchTimed(change) {
  const { cm } = window.app.workspace.activeEditor.editor;
  return timed(() => cm.dispatch({ changes: change, selection: { anchor: change.from } }));
}

/** The steps in the order that they are taken, each with its row and what it has to write. `field` is for one that opens a field. */
const STEPS = [
  { name: "bold", row: "Bold", writes: /^\*\*\w+\*\*$/ },
  { name: "unbold", writes: /^\w+$/ },
  { name: "compose", row: "Add comment, until its field shows", field: true },
  { name: "save", row: "Add comment, saving it", writes: /^==\w+==%%Is this so\?%%$/ },
  { name: "palette", row: "The checks of all commands, on a mark" },
  { name: "menu", row: "The editor's menu, on a mark" },
  { name: "focus", field: true },
  { name: "reply", row: "A reply on a card", writes: /It is/ },
  { name: "done", row: "Mark as done on a card", writes: /✓/ },
  { name: "color", row: "A red highlight", writes: /🔴/ },
  { name: "clear", row: "Clear mark and comments", writes: /^\w+$/ },
  { name: "ask", field: true },
  { name: "suggest", row: "Suggest a change, saving it", writes: /^\{\+\+Now/ },
  { name: "accept", row: "Accept change", writes: /^Now/ },
  { name: "code", row: "The checks of all commands, in a code block" },
];

function checkOutcome({ name, writes, field }, { change, focus }) {
  const isRight = writes ? change && writes.test(change.insert) : !change && (!field || focus === "TEXTAREA");
  if (!isRight) throw new Error(`The step "${name}" gave ${JSON.stringify(change)}, with the focus in ${focus}.`);
}

async function takeSteps(steps, options) {
  const files = { "long.md": generator().longNote() };
  const own = await launchApp({ files, viewport: WIDE, ...options });
  const bare = await launchApp({ files, viewport: WIDE, inkmark: false });
  const times = steps.map(() => ({ own: [], bare: [] }));
  try {
    for (const app of [own, bare]) {
      await app.open("long.md");
      await settle(app);
      await app.page.evaluate(installSteps);
    }
    await own.editor.locator(".inkmark-card").first().waitFor();
    for (let place = 0; place < PLACES; place++) {
      const share = (place + 1) / (PLACES + 2);
      const [at] = await Promise.all([own, bare].map((app) => app.page.evaluate(moveTo, share)));
      for (const [index, step] of steps.entries()) {
        const outcome = await own.page.evaluate(([name, offset]) => timed(window.steps[name](offset)), [step.name, at]);
        checkOutcome(step, outcome);
        times[index].own.push(outcome.time);
        if (outcome.change) times[index].bare.push((await bare.page.evaluate(dispatchTimed, outcome.change)).time);
      }
      // Saving and indexing happen in this pause.
      for (const app of [own, bare]) await app.host.saveAll();
      await own.page.waitForTimeout(1200);
    }
    return times;
  } finally {
    for (const app of [own, bare]) await app.close();
  }
}

async function benchSteps(steps, options, suffix = "") {
  const times = await takeSteps(steps, options);
  for (const [index, { row }] of steps.entries()) {
    const { own, bare } = times[index];
    if (!row) continue;
    report(
      `${row}${suffix}, in a 1 MB note with the margin`,
      `median ${ms(median(own))}, the first ${ms(own[0])}, the slowest ${ms(Math.max(...own))}`,
      bare.length > 0 ? `the same change without the plugin ${ms(median(bare))}` : "it changes no text",
      `${FRAME_MS} ms`,
      median(own) <= FRAME_MS,
    );
  }
}

export async function benchEdits() {
  await benchSteps(STEPS);
  await benchSteps(STEPS.slice(-1), { data: { features: { suggestions: true } } }, ", with AI suggestions on");
}
