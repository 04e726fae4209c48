// Every command, as a function of a note, a selection and a number that picks among its variants.
// Inkmark's own parser only helps to aim here. Each operation gives its `result`, and for the judge the `range` that
// the user pointed at, its `purpose` with any `details`, and the `excuse` that tells a right refusal.
import { parse as parseYaml } from "yaml";
import * as changePurposes from "./change-purposes.js";
import * as excuses from "./excuses.js";
import * as purposes from "./mark-purposes.js";
import { textPurpose } from "./text-purposes.js";

const STYLES = ["percent", "percent", "html"];
const COMMENTS = ["my remark", "is it 50% or a == b", "see *this* | that]", "line one\nline two"];
const REPLIES = ["Quite fresh wording", "Quite fresh wording\n\nZesty second part"];
const ID_NAME = "uid";

const nth = (items, variant) => items[variant % items.length];
const rangeOf = ({ from, to }) => ({ from, to });
const isWrapping = ({ kind }) => kind === "highlight" || kind === "annotation";
const isStandalone = ({ kind }) => kind === "comment";
const isChange = ({ kind }) => kind === "change";
const isAnnotation = ({ kind }) => kind === "annotation";

function styleOf({ dialect, variant }) {
  return dialect.inlineFootnotesAreRemarks ? "inline-footnote" : nth(STYLES, variant);
}

function atSelection(name, purpose, excuse, run) {
  return {
    name,
    run: (step) => {
      const { anchor, head } = step.selection;
      const range =
        name === "insert-line"
          ? { from: head, to: head }
          : { from: Math.min(anchor, head), to: Math.max(anchor, head) };
      return { range, purpose, excuse, ...run(step, [step.selection]) };
    },
  };
}

/** It runs on the mark that starts at the cursor. */
function onMark(name, suits, run) {
  return {
    name,
    aims: (syntax) => syntax.marks.filter(suits).map(({ from }) => from),
    run: (step) => {
      const mark = step.syntax.marks.find((it) => it.from === step.selection.head && suits(it));
      return mark && { range: rangeOf(mark), ...run(step, mark) };
    },
  };
}

function formatting(product) {
  return product.textCommands().map(({ id, edit, readsClipboard }) =>
    atSelection(
      id,
      (before, range) => textPurpose(id, before, range),
      excuses.textExcuse(id),
      (step, selections) => ({
        result: edit(step.text, selections, readsClipboard ? nth(["", "https://e.test/new"], step.variant) : ""),
      }),
    ),
  );
}

function marking(product) {
  const isHighlight = ({ kind }) => kind === "highlight";
  const spelling = (variant) => nth(["angle", "brace"], variant);
  const removing = atSelection("remove-marks", purposes.removeMarks, excuses.noMark, ({ text }, selections) => ({
    result: product.removeMarks(text, selections),
  }));
  return [
    atSelection("annotate", purposes.annotate, excuses.noProse, ({ text, variant }, selections) => {
      const id = nth(["new", "new/part", "新"], variant);
      return { details: { id }, result: product.annotate(text, selections, id, spelling(variant)) };
    }),
    { ...removing, prefers: (syntax) => syntax.marks.filter(isWrapping).map(({ innerFrom }) => innerFrom) },
    onMark("resolve", isWrapping, ({ syntax }, mark) => ({
      purpose: purposes.resolve,
      result: product.resolveMark(syntax, mark),
    })),
    onMark("recolor", isHighlight, ({ syntax, variant }, mark) => ({
      purpose: purposes.relabel,
      details: { kind: "highlight" },
      result: product.recolor(
        syntax,
        mark,
        nth(
          ["red", "blue", null].filter((it) => it !== mark.color),
          variant,
        ),
      ),
    })),
    onMark("change-identifier", isAnnotation, ({ syntax, variant }, mark) => ({
      purpose: purposes.relabel,
      details: { kind: "annotation" },
      result: product.changeIdentifier(syntax, mark, nth(["other", "x/y"], variant) + (mark.id.length + 1)),
    })),
    onMark(
      "respell",
      (mark) => isAnnotation(mark) && mark.form !== "range",
      ({ syntax }, mark) => ({
        purpose: purposes.respell,
        result: product.respell(syntax, () => ({ spelling: mark.form === "angle" ? "brace" : "angle" })),
      }),
    ),
  ];
}

function commenting(product) {
  const hasComments = (mark) => isWrapping(mark) && mark.thread.length > 0;
  const chosen = (mark, variant) => {
    const comments = mark.thread;
    const index = variant % comments.length;
    return { index, comment: comments[index] };
  };
  return [
    atSelection("comment-at", purposes.commentAt, excuses.noProse, (step, selections) => {
      const typed = nth(COMMENTS, step.variant);
      return { details: { typed }, result: product.commentAt(step.text, selections, typed, styleOf(step)) };
    }),
    onMark("add-comment", isWrapping, (step, mark) => {
      const typed = nth(COMMENTS, step.variant);
      const result = product.addComment(step.syntax, mark, typed, styleOf(step));
      return { purpose: purposes.addComment, details: { typed }, result };
    }),
    onMark("edit-comment", hasComments, ({ syntax, variant }, mark) => {
      const { index, comment } = chosen(mark, variant >> 2);
      const typed = `${nth(comment.form === "footnote" ? REPLIES : COMMENTS, variant)} anew`;
      const result = product.editComment(syntax, mark, index, typed);
      return {
        range: rangeOf(comment),
        purpose: purposes.editComment,
        details: { typed },
        mayChangeNothing: true,
        result,
      };
    }),
    onMark("delete-comment", hasComments, ({ syntax, variant }, mark) => {
      const { index, comment } = chosen(mark, variant);
      return {
        range: rangeOf(comment),
        purpose: purposes.deleteComment,
        result: product.deleteComment(syntax, mark, index),
      };
    }),
    onMark("edit-standalone", isStandalone, ({ syntax, variant }, mark) => {
      const typed = `${nth(COMMENTS, variant)} anew`;
      const result = product.editStandalone(syntax, mark, typed);
      return {
        purpose: purposes.editComment,
        excuse: excuses.unclosedComment,
        details: { typed },
        mayChangeNothing: true,
        result,
      };
    }),
    onMark("delete-standalone", isStandalone, ({ syntax }, mark) => ({
      purpose: purposes.deleteComment,
      excuse: excuses.unclosedComment,
      result: product.deleteStandalone(syntax, mark),
    })),
  ];
}

/** Runs of plain words in prose, which a reply can replace without knowing any markup. */
function plainWords(syntax, within = { from: 0, to: Infinity }) {
  return syntax.blocks
    .filter(({ type }) => ["paragraph", "heading", "cell"].includes(type))
    .flatMap((block) => {
      const atoms = syntax.tokens(block).filter(({ type }) => !/strong|emphasis|highlight|annotation/.test(type));
      const source = syntax.text
        .slice(block.from, block.to)
        .replace(/(?:[🔁🆔⛔🏁]|\{>>).*/gu, (it) => "-".repeat(it.length));
      return [...source.matchAll(/(?<=^|\s)\p{L}+(?: \p{L}+)?(?=[\s.,]|$)/gu)]
        .map(({ 0: words, index }) => ({ from: block.from + index, to: block.from + index + words.length }))
        .filter(({ from, to }) => !atoms.some((atom) => atom.from < to && from < atom.to));
    })
    .filter(({ from, to }) => within.from <= from && to <= within.to);
}

function accepting(product) {
  const accept = ({ text, syntax, variant }, { target, ...ask }, range, request) => {
    const words = nth(REPLIES, ask.origin === "instruction" ? 0 : variant);
    const reply = text.slice(target.from, range.from) + words + text.slice(range.to, target.to);
    const proposal = { ask, place: { note: text, ...target }, replacement: product.fitToPlace(reply, syntax, target) };
    return {
      range,
      purpose: purposes.accept,
      details: { words, request },
      result: product.acceptEdit(text, [proposal]),
    };
  };
  const asks = (mark) =>
    isStandalone(mark) ? /^ai\s/.test(mark.text) : mark.thread.length > 0 && mark.text !== "" && mark.form !== "range";
  return [
    {
      name: "accept-request",
      aims: (syntax) => syntax.marks.filter(asks).map(({ from }) => from),
      run: (step) => {
        const mark = step.syntax.marks.find((it) => it.from === step.selection.head && asks(it));
        const task = mark && product.taskAt(step.syntax, mark.from + 1);
        if (!task?.target || (task.origin === "highlight" && task.target.from !== mark.textFrom)) return undefined;
        const range = task.origin === "instruction" ? plainWords(step.syntax, task.target)[0] : task.target;
        return range && accept(step, task, range, rangeOf(mark));
      },
    },
    {
      name: "accept-selection",
      aims: (syntax) => plainWords(syntax).map(({ from }) => from),
      run: (step) => {
        const target = plainWords(step.syntax).find(({ from }) => from === step.selection.head);
        return target && accept(step, { origin: "selection", instruction: "Fix", model: null, target }, target);
      },
    },
  ];
}

function tracking(product) {
  const deciding = (decision, decide) =>
    onMark(`${decision}-change`, isChange, ({ syntax }, mark) => ({
      purpose: changePurposes.decide,
      details: { decision },
      result: decide(syntax, [mark]),
    }));
  const proposing = {
    name: "propose-change",
    prefers: (syntax) => plainWords(syntax).map(({ from }) => from),
    run: ({ syntax, selection, variant }) => {
      const range = plainWords(syntax).find(({ from }) => from === selection.head);
      const words = nth([...REPLIES, ""], variant);
      const result = range && product.proposeChange(syntax, range, words, { author: null, date: "" });
      return (
        range && { range, purpose: changePurposes.propose, excuse: changePurposes.inChange, details: { words }, result }
      );
    },
  };
  return [deciding("accept", product.acceptChanges), deciding("reject", product.rejectChanges), proposing];
}

function identifying(product) {
  const property = new product.IdProperty(ID_NAME, (yaml) => parseYaml(yaml, { logLevel: "error" }));
  const setting = atSelection("set-note-id", purposes.noteId, excuses.badProperties, ({ text, variant }) => {
    const id = `id-${variant}`;
    return { details: { name: ID_NAME, id }, result: property.write(text, id) };
  });
  const removing = atSelection("remove-note-id", purposes.noteId, excuses.badProperties, ({ text }) => ({
    details: { name: ID_NAME },
    result: property.remove(text),
  }));
  const linking = onMark(
    "block-id",
    () => true,
    ({ syntax }, mark) => {
      let serial = 0;
      const result = product.ensureBlockId(syntax, mark.from, () => `new${serial++}`);
      return {
        purpose: purposes.blockId,
        excuse: excuses.noBlock,
        details: { id: result?.id },
        // A block that has an id needs no change, but the id still has to read back.
        mayChangeNothing: true,
        result: result ?? { refused: "This block cannot have an id." },
      };
    },
  );
  return [setting, { ...removing, aims: ({ text }) => (text.includes(`\n${ID_NAME}:`) ? [0] : []) }, linking];
}

/** `aims` gives the only cursors at which an operation can run, and `prefers` those at which it mostly should. */
export function operationsOf(product) {
  const operations = [formatting, marking, commenting, accepting, identifying].flatMap((group) => group(product));
  const label = operations.find(({ name }) => name === "toggle-callout-label");
  label.prefers = ({ blocks }) => blocks.filter(({ type }) => type === "paragraph").map(({ from }) => from);
  return operations;
}

/** Tracked changes have a campaign of their own, in which replies give them threads. */
export function changeOperationsOf(product) {
  const replying = onMark("reply-to-change", isChange, (step, mark) => {
    const typed = nth(COMMENTS, step.variant);
    const result = product.addComment(step.syntax, mark, typed, styleOf(step));
    return { purpose: purposes.commentAt, details: { typed }, result };
  });
  return [...tracking(product), replying];
}
