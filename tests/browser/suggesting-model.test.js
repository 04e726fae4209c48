// Types at random in suggesting mode, with real keys. The model is the plain text that the writer means.
import { expect, test } from "vitest";
import { runs } from "../support/documents.js";
import { seeded } from "../support/judge/random.js";
import { charsOf, long, openSuggesting, short, wordsOf } from "../support/suggesting.js";

const STEPS_PER_NOTE = 50;
const NOTES = [
  "The ferry leaves at dawn, and the gulls follow it out.\n\nNobody waves. The harbour is grey and still.\n\nWe wait.",
  "The ==old ferry==%%Which?%% leaves {~~late~>very early~~}¤ today.\n\nIt {++never ever ++}¤waits for{-- any of--}¤ us.",
  "A {++big ++}¤dog ran ==far==%%Where?%% home.\n\nThen {~~it~>he~~}¤ slept.",
  "Some words first\n\n- pack the rope\n- and the ==lamp==%%Oil?%% too\n\n> The tide turns at six\n\nThat is all",
  "The ==ferry==%%Which?%%'s big{++ger++}¤ un==fit==%%Why?%%ness.",
];

/** Runs in the page. */
function observe() {
  const { state } = window.app.workspace.activeEditor.editor.cm;
  return { source: state.doc.toString(), from: state.selection.main.from, to: state.selection.main.to };
}

test("after any typing, rejecting gives the old text and accepting the new", async () => {
  const { seed, numRuns } = runs(250);
  const random = seeded(seed);
  const { app, keys, pause } = await openSuggesting("");
  const log = [];
  const look = async () => {
    const { source, from, to } = await app.page.evaluate(observe);
    const chars = charsOf(source, "accept");
    const [start, end] = [from, to].map((offset) => chars.filter(({ at }) => at < offset).length);
    const marked = short(`${source.slice(0, from)}«${source.slice(from, to)}»${source.slice(to)}`);
    return { source, marked, start, end, isSelection: from < to, text: wordsOf(source, "accept") };
  };
  let written = 0;

  for (let note = 0; log.length < numRuns; note++) {
    const original = long(NOTES[note % NOTES.length]);
    await app.host.write(`${note}.md`, original);
    await app.open(`${note}.md`);
    await app.command("toggle-suggesting");
    await app.select(random.pick(charsOf(original, "accept")).at);
    let now = await look();
    const seen = new Set([now.text]);
    /** @param allowed The texts that the step may give. */
    const step = async (name, act, allowed) => {
      const before = now;
      log.push(`${name} in ${JSON.stringify(before.marked)}`);
      await act();
      now = await look();
      const story = `${log.slice(-5).join("\n")}\ngave ${JSON.stringify(now.marked)}`;
      expect(allowed, story).toContain(now.text);
      seen.add(now.text);
      return story;
    };
    const replaced = (insert, start = now.start, end = now.end) =>
      now.text.slice(0, start) + insert + now.text.slice(end);
    const press = (key, allowed) => step(key, () => keys.press(key), allowed);
    // The model knows no Markdown, so it leaves the markers of lists and quotes alone, and makes no indent.
    const isPlain = (text) =>
      text.replace(/^[->] /gm, "").match(/[->]|^ {2}/m) === null &&
      text.match(/^[->] /gm)?.length === now.text.match(/^[->] /gm)?.length;
    const edit = (name, act, wanted, ...others) => isPlain(wanted) && step(name, act, [wanted, ...others]);
    const actions = {
      move: () =>
        press(
          random.pick([
            "ArrowLeft",
            "ArrowRight",
            "Control+ArrowLeft",
            "Control+ArrowRight",
            "ArrowUp",
            "ArrowDown",
            "End",
          ]),
          [now.text],
        ),
      select: () =>
        press(random.pick(["Shift+ArrowLeft", "Control+Shift+ArrowLeft", "Control+Shift+ArrowRight"]), [now.text]),
      type() {
        const text = random.pick(["s", "e", ",", " ", " boat", "the ", ". So"]);
        // Undo may stop after any key.
        for (let length = 0; length < text.length; length++) seen.add(replaced(text.slice(0, length)));
        return edit(`type ${text}`, () => keys.type(text), replaced(text));
      },
      enter() {
        const isInMarkedLine = /^[->] .*$/.test(now.text.slice(0, now.start).split("\n").at(-1));
        const isBeforeSpace =
          /^[ >-]/.test(now.text.slice(now.end)) || /(?:^|\n) .*$/.test(now.text.slice(0, now.start));
        return !isInMarkedLine && !isBeforeSpace && edit("Enter", () => keys.press("Enter"), replaced("\n"));
      },
      erase() {
        const [key, start, end] = random.pick([
          ["Backspace", Math.max(0, now.start - 1), now.end],
          ["Delete", now.start, now.end + 1],
        ]);
        return edit(key, () => keys.press(key), now.isSelection ? replaced("") : replaced("", start, end));
      },
      undo: () => press(random.pick(["Control+z", "Control+z", "Control+y"]), [...seen]),
      async pause() {
        const { start, end } = now;
        const story = await step("pause", pause, [now.text]);
        expect([now.start, now.end], `The cursor has jumped. ${story}`).toEqual([start, end]);
      },
      async leave() {
        const blur = () => app.page.evaluate(() => document.activeElement.blur());
        const story = await step("leave", () => blur().then(() => app.page.clock.runFor(50)), [now.text]);
        expect(wordsOf(now.source, "reject"), story).toBe(wordsOf(original, "reject"));
        expect(now.source.match(/\{~~([^{}]*)~>\1~~\}/)?.[0], `A change changes nothing. ${story}`).toBeUndefined();
        for (const part of [/%%Bo /g, /%%\w+\?%%/g])
          expect(now.source.match(part), story).toEqual(original.match(part));
        written += Number(now.source !== original);
        await app.page.evaluate(() => window.app.workspace.activeEditor.editor.focus());
      },
    };
    const kinds = "move move move select type type type enter erase erase erase undo pause pause leave".split(" ");
    for (const last = log.length + STEPS_PER_NOTE; log.length < last;) await actions[random.pick(kinds)]();
    await actions.leave();

    // The plugin's own commands agree with the model.
    const { text } = now;
    if (!(await app.command("reject-all-changes"))) continue;
    await expect.poll(async () => wordsOf(await app.text(), "accept")).toBe(wordsOf(original, "reject"));
    if (note % NOTES.length === 0) expect(await app.text()).toBe(original);
    await app.undo();
    await app.command("accept-all-changes");
    await expect.poll(async () => wordsOf(await app.text(), "reject")).toBe(text);
  }
  expect(written).toBeGreaterThan(numRuns / 30);
  expect((await app.notices()).filter((notice) => !/^(?:Accepted|Rejected)/.test(notice))).toEqual([]);
});
