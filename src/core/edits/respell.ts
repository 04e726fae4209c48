import { t } from "../../i18n";
import { type Edit, type EditResult, NO_CHANGE, together } from "../guard/edit";
import { undeclaredChange } from "../guard/guard";
import { changing } from "../guard/intent";
import { isRefusal } from "../refusal";
import { insideOf } from "../syntax/facts";
import { annotationDelimiters, identifierKey, type Spelling } from "../syntax/identifier";
import { scanInline } from "../syntax/inline";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode, MarkOfKind } from "../syntax/types";
import { contains, overlaps } from "../text/ranges";
import { relabel } from "./add-range";
import { type JoinedEdit, repeatsIn, withRepeatsJoined } from "./join-annotations";
import { strayPairAims } from "./unmark";

/** How an annotation should be written. What is left out stays as it is. */
export type Respelling = (mark: MarkOfKind<"annotation">) => { id?: string; spelling?: Spelling } | null;

interface Rewrite extends Edit {
  mark: MarkNode;
  /** The whole annotation as it would be written. */
  source: string;
}

export interface RespellResult extends Edit {
  changed: number;
  /** Annotations that would read differently, such as one whose text holds the other spelling's closer. */
  skipped: MarkNode[];
}

function rewriteOf(syntax: NoteSyntax, mark: MarkNode, respelling: Respelling): Rewrite | null {
  if (mark.kind !== "annotation") return null;
  const wanted = respelling(mark);
  if (!wanted) return null;
  if (mark.form === "range") {
    const edit = relabel(syntax, mark, wanted.id ?? mark.id);
    return edit.changes.length > 0 ? { ...edit, mark, source: "" } : null;
  }
  const [open, close] = annotationDelimiters(wanted.id ?? mark.id, wanted.spelling ?? (mark.form as Spelling));
  const changes = [
    { from: mark.from, to: mark.innerFrom, insert: open },
    { from: mark.innerTo, to: mark.to, insert: close },
  ].filter(({ from, to, insert }) => syntax.text.slice(from, to) !== insert);
  if (changes.length === 0) return null;
  const source = open + syntax.text.slice(mark.innerFrom, mark.innerTo) + close;
  return { mark, source, changes, intent: [changing(mark, "annotation"), ...strayPairAims(syntax, mark)] };
}

/** The usual reason to skip an annotation lies in its own text, and can be seen without reading the note. */
function closesEarly({ source }: Rewrite): boolean {
  const [first] = scanInline(source).tokens;
  return first?.type === "annotation" && first.from === 0 && first.to < source.length;
}

/** A highlight that holds only one delimiter of an annotation shows that delimiter as its text. */
function isHalfHighlighted(syntax: NoteSyntax, { mark }: Rewrite): boolean {
  const straddles = (other: MarkNode): boolean =>
    other.form !== "range" && overlaps(other, mark) && !contains(other, mark) && !contains(mark, other);
  if (mark.form === "range") return false;
  const block = syntax.blockAt(mark.from)!;
  return syntax.content(block).text.includes("==") && syntax.marksToDraw(block).some(straddles);
}

/** In an HTML block a backslash escapes nothing, so the identifier after it would be a tag. */
function becomesTag(syntax: NoteSyntax, { mark, source }: Rewrite): boolean {
  return mark.form === "brace" && source.startsWith("<=\\<") && syntax.blockAt(mark.from)?.type === "html";
}

/** Rewrites the delimiters of a note's annotations, wherever that leaves everything reading as it did. */
export function respell(syntax: NoteSyntax, respelling: Respelling): RespellResult {
  const all = syntax.marks.flatMap((mark) => rewriteOf(syntax, mark, respelling) ?? []);
  const accepted: Rewrite[] = [];
  const attempt = (rewrites: Rewrite[]): void => {
    // Delimiters pair only within a block, so those accepted in earlier blocks need no second look.
    const blockStart = syntax.blockAt(rewrites[0]!.mark.from)!.from;
    const neighbours = accepted.filter(({ mark }) => mark.from >= blockStart);
    if (!undeclaredChange(syntax, together([...neighbours, ...rewrites]))) {
      for (const rewrite of rewrites) accepted.push(rewrite);
    } else if (rewrites.length > 1) {
      const half = Math.floor(rewrites.length / 2);
      attempt(rewrites.slice(0, half));
      attempt(rewrites.slice(half));
    }
  };
  const hopeful = all.filter(
    (rewrite) => !closesEarly(rewrite) && !becomesTag(syntax, rewrite) && !isHalfHighlighted(syntax, rewrite),
  );
  if (hopeful.length > 0) attempt(hopeful);
  const done = new Set(accepted);
  const skipped = all.filter((rewrite) => !done.has(rewrite)).map(({ mark }) => mark);
  return { ...together(accepted), changed: accepted.length, skipped };
}

/** The identifier that an annotation is to have, or null to leave it as it is. */
export type NewIdentifier = (mark: MarkOfKind<"annotation">) => string | null;

/** Gives annotations other identifiers. Those that then have one identifier on the same words become one, or are skipped. */
export function reidentify(syntax: NoteSyntax, newId: NewIdentifier): RespellResult & JoinedEdit {
  const respelled = respell(syntax, (mark) => {
    const id = newId(mark);
    return id === null ? null : { id };
  });
  const changes = (mark: MarkOfKind<"annotation">): boolean => (newId(mark) ?? mark.id) !== mark.id;
  const changed = syntax.marks.filter((mark) => mark.kind === "annotation").filter(changes);
  const places = changed.map((mark) => ({ ...insideOf(mark), id: newId(mark)!, mark }));
  const joined = withRepeatsJoined(syntax.text, respelled, places);
  if (!isRefusal(joined)) return { ...respelled, ...joined };

  const repeating = (): MarkNode[] => repeatsIn(syntax, (mark) => newId(mark) ?? mark.id).flat();
  const blamed = new Set(joined.places.length > 0 ? joined.places.map(({ mark }) => mark) : repeating());
  const skipped = changed.filter((mark) => blamed.has(mark));
  if (skipped.length === 0) return { ...respelled, joined: 0 };
  const rest = reidentify(syntax, (mark) => (blamed.has(mark) ? null : newId(mark)));
  return { ...rest, skipped: [...rest.skipped, ...skipped] };
}

export function changeIdentifier(syntax: NoteSyntax, mark: MarkNode, id: string): EditResult {
  const rewrite = rewriteOf(syntax, mark, () => ({ id }));
  if (!rewrite) return NO_CHANGE;
  const result = withRepeatsJoined(syntax.text, together([rewrite]), [{ ...insideOf(mark), id }]);
  if (isRefusal(result) || result.joined === 0) return result;
  return { ...result, summary: t("These words had “{id}” already, so the annotations are now one.", { id }) };
}

/** What an identifier becomes when `from` is renamed, or null if it is not affected. */
export function renamed(id: string, from: string, to: string, withChildren: boolean): string | null {
  const depth = from.split("/").length;
  const parts = id.split("/");
  if (identifierKey(parts.slice(0, depth).join("/")) !== identifierKey(from)) return null;
  return parts.length === depth || withChildren ? [to, ...parts.slice(depth)].join("/") : null;
}
