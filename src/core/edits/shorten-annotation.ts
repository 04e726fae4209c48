// Takes an identifier off some of an annotation's words. Taken out of the middle, they leave two annotations.
import { t } from "../../i18n";
import { type EditResult, NO_CHANGE } from "../guard/edit";
import { guarded } from "../guard/guard";
import { isRefusal } from "../refusal";
import { insideOf } from "../syntax/facts";
import { identifierKey, isOnWholeNote } from "../syntax/identifier";
import { NoteSyntax } from "../syntax/note-syntax";
import { rangeIdMaker } from "../syntax/range-ends";
import { textBetween } from "../syntax/text-between";
import { offsetMap } from "../text/offset-map";
import { type Range, subtract } from "../text/ranges";
import { cursorAt } from "../text/selections";
import { isWordless } from "../text/strings";
import { applyChanges } from "../text/text-change";
import { annotateAnew, type Annotation, withNextStep } from "./annotate-anew";
import { removeMarks } from "./unmark";
import { haveWordsInCommon, wordsIn } from "./words";

function annotationsOn(syntax: NoteSyntax, words: Range): Annotation[] {
  return syntax
    .marksNear(words)
    .filter((mark) => mark.kind === "annotation")
    .filter((mark) => !isOnWholeNote(mark) && haveWordsInCommon(syntax, insideOf(mark), words));
}

/** The passages that an annotation keeps without some words. A full stop that is left over is no passage. */
function restOf(syntax: NoteSyntax, mark: Annotation, words: Range): Range[] {
  return subtract(insideOf(mark), [words])
    .flatMap((piece) => wordsIn(syntax, piece) ?? [])
    .filter((piece) => !isWordless(textBetween(syntax, piece).plain));
}

/** The identifiers of the annotations that a selection holds some words of, but not all. */
export function identifiersToShorten(syntax: NoteSyntax, selected: Range): string[] {
  const words = selected.from < selected.to && wordsIn(syntax, selected);
  const partly = words ? annotationsOn(syntax, words).filter((mark) => restOf(syntax, mark, words).length > 0) : [];
  return [...new Set(partly.map(({ id }) => id))];
}

export function takeOffWords(text: string, selected: Range, id: string): EditResult {
  const refusal = { refused: t("“{id}” cannot be taken off these words alone.", { id }) };
  const newId = rangeIdMaker(() => text);
  let syntax = NoteSyntax.of(text);
  const words = wordsIn(syntax, selected);
  if (!words) return refusal;
  let whole = NO_CHANGE;
  const wordsNow = (): Range => {
    const map = offsetMap(whole.changes);
    return { from: map(words.from, 1), to: map(words.to, -1) };
  };
  const left = (): Annotation[] =>
    annotationsOn(syntax, wordsNow()).filter((mark) => identifierKey(mark.id) === identifierKey(id));
  // The selection may reach from one annotation into the next.
  for (let count = left().length; count > 0; count--) {
    const mark = left()[0];
    if (!mark) break;
    const rest = restOf(syntax, mark, wordsNow());
    const step =
      rest.length > 0
        ? annotateAnew(syntax, [mark], rest, newId)
        : removeMarks(syntax.text, [cursorAt(mark.innerFrom)], ({ from }) => from === mark.from);
    if (isRefusal(step)) return step;
    whole = withNextStep(text, whole, step);
    syntax = new NoteSyntax(applyChanges(text, whole.changes));
  }
  if (whole === NO_CHANGE || left().length > 0) return refusal;
  return guarded(text, { ...whole, selections: undefined, summary: t("Took “{id}” off these words.", { id }) });
}
