import { afterEach } from "vitest";
import { commentAt } from "../../../src/core/edits/comment-at";
import { resolveMark } from "../../../src/core/edits/unmark";
import { setDialect } from "../../../src/core/syntax/dialect";
import { textCommands } from "../../support/text-commands.js";
import { annotate } from "../../../src/features/annotate/model/annotate";
import { editAt, editMark } from "../../support/notes";
import { after, shown } from "../wrap/marked-text";

afterEach(() => setDialect({}));

function command(id) {
  const { edit } = textCommands().find((row) => row.id === id);
  return (text, selections) => edit(text, selections, "");
}

export const run = (id, marked) => after(command(id), marked);
export const runTwice = (id, marked) => after(command(id), shown(command(id), marked));
export const resolve = (text, index = 0) => editMark(text, resolveMark, index);

export const comment = (marked, typed = "c", style = "percent") =>
  editAt(marked, (text, selections) => commentAt(text, selections, typed, style));

export const annotated = (marked, spelling = "angle") =>
  editAt(marked, (text, selections) => annotate(text, selections, "a/b", spelling));

export const unmarked = (marked) => marked.replace(/[‸‹›]/g, "");
