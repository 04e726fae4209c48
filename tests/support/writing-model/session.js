// Takes random steps with real keys and the mouse, and after each compares the editor with the model.
import { expect } from "vitest";
import { cellsOf, charBeside, cut, proseOf, replace, threadsOf, typed } from "./model.js";

/** What a step gives if it has done nothing. */
const IDLE = Symbol();

/** Runs in the page, once the editor has drawn. */
async function observe() {
  await new Promise(requestAnimationFrame);
  const { cm } = window.app.workspace.activeEditor.editor;
  const { from, to, head } = cm.state.selection.main;
  const inCell = cm.contentDOM.querySelector("td .cm-editor:focus-within, th .cm-editor:focus-within") !== null;
  // The editor keeps the cursor's line in the page even when that is far out of sight, and draws nothing on it.
  const isInSight = (line) => line.getBoundingClientRect().bottom > 0 && line.getBoundingClientRect().top < innerHeight;
  const shown = [...cm.contentDOM.children]
    .filter(isInSight)
    .map((line) => line.textContent)
    .join("");
  return { source: cm.state.doc.toString(), from, to, head, inCell, shown };
}

/** Runs in the page. Where some offsets are on screen; in a table, the middle of their cell. */
async function pointsOf([offsets, name]) {
  const { cm } = window.app.workspace.activeEditor.editor;
  const { EditorView } = window.host.require("@codemirror/view");
  cm.dispatch({ effects: EditorView.scrollIntoView(offsets[0], { y: "center" }) });
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  if (cm.state.doc.lineAt(offsets[0]).text.startsWith("|")) {
    const cells = [...cm.contentDOM.querySelectorAll("td, th")].filter((cell) => cell.querySelector(".inkmark-chip"));
    const box = cells[name % cells.length]?.getBoundingClientRect();
    return box && box.top > 100 && box.bottom < innerHeight - 50 ? [{ x: box.left + 3, y: box.top + 3 }] : [];
  }
  const boxes = offsets.map((offset) => cm.coordsAtPos(offset));
  return boxes.every(Boolean) ? boxes.map((box) => ({ x: box.left, y: (box.top + box.bottom) / 2 })) : [];
}

export class Session {
  log = [];
  /** How often each kind of step was taken. */
  counts = {};
  clipboard = null;
  sources = new Set();

  constructor(app, random) {
    Object.assign(this, { app, random, keys: app.page.keyboard, mouse: app.page.mouse });
  }

  async look() {
    const seen = await this.app.page.evaluate(observe);
    const cells = cellsOf(seen.source);
    const place = (offset) =>
      offset === seen.source.length ? cells.length : cells.findIndex(({ at }) => at === offset);
    if (this.lastCut && seen.source !== this.source) this.lastCut.isLastEdit = false;
    Object.assign(this, { ...seen, cells, from: place(seen.from), to: place(seen.to), head: place(seen.head) });
    this.sources.add(seen.source);
  }

  /** Does something, and checks that the note is then the one that the model gives. */
  async step(name, act, expected = this.cells) {
    this.log.push(`${name} at cells ${this.from} to ${this.to}: ${JSON.stringify(this.near())}`);
    this.counts[name.split(" ")[0]] = (this.counts[name.split(" ")[0]] ?? 0) + 1;
    const isIdle = (await act()) === IDLE;
    await this.look();
    if (!isIdle) this.beforeCursor = expected?.beforeCursor;
    this.followEditIntoThread();
    const story = `Step ${this.log.length}:\n${this.log.slice(-4).join("\n")}\ngave ${JSON.stringify(this.near())}`;
    if (expected) expect(proseOf(this.cells), story).toBe(proseOf(expected));
    if (expected) expect(threadsOf(this.cells), story).toEqual(threadsOf(expected));
    expect(this.shown.match(/.{0,20}(?:%%|==|Ana \().{0,20}/)?.[0], story).toBeUndefined();
    expect(Math.min(this.from, this.to), `The cursor is inside markup. ${story}`).not.toBe(-1);
  }

  /** Both sides of a hidden `==` look the same. After an edit at a thread's very start, typing goes on inside it. */
  followEditIntoThread() {
    const { edge, name, at } = this.cells[this.from] ?? {};
    const isAtStart = this.from === this.to && edge === "start" && this.source.startsWith("==", at);
    if (isAtStart && this.beforeCursor?.edge === "start" && this.beforeCursor.name === name)
      this.from = this.to = this.head = this.from + 1;
  }

  near() {
    const [from, to] = [this.from, this.to].map((index) => this.cells[index]?.at ?? this.source.length);
    return `${this.source.slice(Math.max(0, from - 70), from)}«${this.source.slice(from, to)}»${this.source.slice(to, to + 70)}`;
  }

  lineAt(index) {
    const start = this.cells.findLastIndex(({ char }, at) => char === "\n" && at < index) + 1;
    const end = this.cells.findIndex(({ char }, at) => char === "\n" && at >= index);
    const text = (from, to) =>
      this.cells
        .slice(from, to)
        .map(({ char = "" }) => char)
        .join("");
    const to = end === -1 ? this.cells.length : end;
    return { from: start, to, before: text(start, index), after: text(index, to) };
  }

  /**
   * Whether an edit leaves prose that is words. The model knows no Markdown, so it keeps out of links, code, a line's
   * marker and the edges of a cell, and makes no indent.
   */
  isPlain(from, to, insert = "") {
    if (from < 0 || to > this.cells.length) return false;
    const [{ before }, { after }] = [this.lineAt(from), this.lineAt(to)];
    const gone = this.cells
      .slice(from, to)
      .map(({ char = "" }) => char)
      .join("");
    if (before.startsWith("|"))
      return (
        this.inCell &&
        !/[|\n]/.test(gone + insert) &&
        /\| \p{L}[\p{L} .]*$/u.test(before) &&
        /^[\p{L} .]* \|/u.test(after)
      );
    const line = /^(?:(?:- |> |#{1,6} )(?! {2})| ?(?! ))[\p{L} ,.]*$/u;
    const isInMarker = /^(?:-|>|#+)$/.test(before) || /^(?:-|>|#+)$/.test(this.lineAt(to).before);
    const lines = [before + gone + after, before + insert + after].flatMap((text) => text.split("\n"));
    const isAtMarker = /^(?:- |> |#)/.test(after) && (before !== "" || insert !== "" || gone !== "");
    const neighbours = [
      this.lineAt(Math.max(0, this.lineAt(from).from - 1)),
      this.lineAt(Math.min(this.cells.length, this.lineAt(to).to + 1)),
    ];
    const isByTable = neighbours.some((each) => (each.before + each.after).startsWith("|"));
    return !isInMarker && !isAtMarker && !isByTable && lines.every((text) => line.test(text));
  }

  async point() {
    const edges = this.cells.flatMap(({ edge }, index) => (edge ? index : []));
    const edge = this.random.pick(edges);
    const spread = this.random.pick([2, 6, 6, 40]);
    const near = () =>
      this.cells[Math.max(0, Math.min(this.cells.length - 1, edge + this.random.below(2 * spread + 1) - spread))].at;
    const [start, end] = await this.app.page.evaluate(pointsOf, [[near(), near()], this.random.below(9)]);
    if (!start) return;
    const isDrag = end && this.random.below(2) === 0;
    await this.step(isDrag ? "drag" : "click", async () => {
      // A press in a selection would drag its text, and two presses in one place would select a word.
      if (this.from !== this.to) await this.keys.press("ArrowRight");
      const isOnText = await this.app.page.evaluate(
        ({ x, y }) =>
          !!document.elementFromPoint(x, y)?.closest(".cm-content") &&
          !document.elementFromPoint(x, y).closest("a, [data-href], .inkmark-chip"),
        start,
      );
      if (!isOnText) return IDLE;
      await this.mouse.move(start.x, start.y);
      await this.mouse.down();
      if (isDrag) await this.mouse.move(end.x, end.y, { steps: 2 });
      await this.mouse.up();
    });
  }

  async arrow() {
    const key = `${this.random.pick(["", "", "Shift+"])}${this.random.pick(["ArrowLeft", "ArrowRight"])}`;
    const { head, from, to } = this;
    const moves =
      (from === to || key.startsWith("Shift")) &&
      this.isPlain(head - 2, head + 2) &&
      /^ *\p{L}|^$/u.test(this.lineAt(head).after);
    await this.step(`arrow ${key}`, () => this.keys.press(key));
    const crossed = this.cells.slice(Math.min(head, this.head), Math.max(head, this.head));
    if (moves)
      expect(
        crossed.filter(({ edge }) => edge !== "start"),
        this.log.at(-1),
      ).toHaveLength(1);
  }

  async insert(name, text, act) {
    const { cells, from, to } = this;
    if (this.isPlain(from, to, text)) await this.step(name, act, replace(cells, from, to, typed(text)));
  }

  type() {
    const char = this.random.pick([..."abcé  ."]);
    return this.insert(`type ${char}`, char, () => this.keys.type(char));
  }

  /** The editor tidies the spaces around a line break, which is not the model's business. */
  enter() {
    const [{ before }, { after }] = [this.lineAt(this.from), this.lineAt(this.to)];
    const isTidy = !/^\s/.test(before + after) && !/^\s/.test(after) && !/^\s/.test(this.lineAt(this.from).after);
    return isTidy ? this.insert("enter", "\n", () => this.keys.press("Enter")) : undefined;
  }

  async erase(forward = this.random.below(2) === 0, key = forward ? "Delete" : "Backspace") {
    const { cells, from, to } = this;
    const press = () => this.keys.press(key);
    if (from < to) return this.insert(`erase ${key}`, "", press);
    const at = charBeside(cells, from, forward);
    if (this.isPlain(at, at + 1)) await this.step(`erase ${key}`, press, replace(cells, at, at + 1, [], []));
  }

  async cutOrPaste() {
    const { cells, from, to, clipboard } = this;
    if (clipboard) {
      const text = clipboard.map(({ char = "" }) => char).join("");
      if (!this.isPlain(from, to, text) || (text.includes("\n") && !/^[\p{L}][\p{L} ,.\n]*$/u.test(text))) return;
      this.clipboard = null;
      const between = cells.slice(Math.min(from, this.lastCut.gap), Math.max(to, this.lastCut.gap));
      const isStraightBack = this.lastCut.isLastEdit && !between.some(({ char }) => char);
      const expected = isStraightBack ? this.lastCut.cells : replace(cells, from, to, clipboard);
      await this.step("paste", () => this.keys.press("Control+V"), expected);
    } else if (cells.slice(from, to).some(({ char }) => char) && this.isPlain(from, to)) {
      const result = cut(cells, from, to);
      this.clipboard = result.clipboard;
      await this.step("cut", () => this.keys.press("Control+X"), result.cells);
      this.lastCut = { cells: [...cells], gap: this.from, isLastEdit: true };
    }
  }

  /** Undo has to give a text that was there after some whole step, and never one that is half mended. */
  async undo() {
    if (this.inCell || this.clipboard) return;
    const known = new Set(this.sources);
    await this.step("undo", () => this.keys.press("Control+Z"), null);
    // The model does not know on which side of a hidden `==` Undo means the cursor to be.
    if (this.from === this.to && this.source.startsWith("==", this.cells[this.from]?.at))
      await this.step("arrow ArrowLeft", () => this.keys.press("ArrowLeft"));
    expect(known.has(this.source), this.log.slice(-4).join("\n")).toBe(true);
  }

  async compose() {
    this.devtools ??= await this.app.context.newCDPSession(this.app.page);
    const text = this.random.pick(["你好", "好 "]);
    await this.insert(`compose ${text}`, text, async () => {
      for (const draft of ["n", "ni"])
        await this.devtools.send("Input.imeSetComposition", {
          text: draft,
          selectionStart: draft.length,
          selectionEnd: draft.length,
        });
      await this.devtools.send("Input.insertText", { text });
      await this.app.page.evaluate(observe);
    });
  }

  /** From Vim's normal mode, and back to it. */
  async vim() {
    const { cells, from } = this;
    if (this.to !== from) return this.step("vim Escape", () => this.keys.press("Escape"));
    const command = this.random.pick(["h", "l", "l", "w", "b", "$", "x", "x", "i", "i", "D", "dd"]);
    const line = this.lineAt(from);
    const keys = () => this.keys.type(command);
    if (command === "x") return line.after ? this.erase(true, "x") : undefined;
    if (command === "i") {
      await this.step("vim i", keys);
      await this.type();
      return this.step("vim Escape", () => this.keys.press("Escape"));
    }
    const [start, end] = { D: [from, line.to], dd: [line.from, line.to + 1] }[command] ?? [];
    if (start === undefined) return this.step(`vim ${command}`, keys);
    const isWhole = command === "D" ? line.after !== "" : line.to + 1 < cells.length;
    const isPlain =
      command === "D" ? this.isPlain(start, end) : this.isPlain(line.to, line.to) && !line.before.startsWith("|");
    if (isWhole && isPlain) await this.step(`vim ${command}`, keys, replace(cells, start, end, []));
  }
}
