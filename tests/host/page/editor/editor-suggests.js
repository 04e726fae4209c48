import { guard } from "../base/events.js";
import { prepareFuzzySearch } from "../base/search.js";
import { EditorSuggest } from "../ui/suggest.js";
import { ColorSuggest } from "./emoji-highlights.js";

/** Suggests notes after `[[`, and a note's headings after `#`. */
class LinkSuggest extends EditorSuggest {
  onTrigger(cursor, editor) {
    const query = /\[\[([^[\]|]*)$/.exec(editor.getLine(cursor.line).slice(0, cursor.ch))?.[1];
    return query === undefined
      ? null
      : { start: { line: cursor.line, ch: cursor.ch - query.length }, end: cursor, query };
  }
  getSuggestions({ query, file }) {
    const { metadataCache, vault } = this.app;
    const [path, heading] = query.split("#");
    if (heading === undefined)
      return vault
        .getFiles()
        .map((each) => metadataCache.fileToLinktext(each, file.path))
        .filter(prepareFuzzySearch(query));
    const headings = metadataCache.getFileCache(metadataCache.getFirstLinkpathDest(path, file.path))?.headings ?? [];
    return headings
      .map((each) => each.heading)
      .filter(prepareFuzzySearch(heading))
      .map((text) => `${path}#${text}`);
  }
  renderSuggestion(link, el) {
    el.setText(link);
  }
  selectSuggestion(link) {
    const { editor, start, end } = this.context;
    const closed = editor.getLine(end.line).startsWith("]]", end.ch);
    editor.transaction({
      changes: [{ from: start, to: end, text: closed ? link : `${link}]]` }],
      selection: { from: { line: start.line, ch: start.ch + link.length + 2 } },
    });
    this.close();
  }
}

/** Offers the cursor to each suggester in turn. A change of text can open one; a move only updates or closes it. */
export class EditorSuggests {
  constructor(app) {
    this.suggests = [new LinkSuggest(app), new ColorSuggest(app)];
  }
  close() {
    for (const suggest of this.suggests) if (suggest.context) suggest.close();
  }
  trigger(editor, file, mayOpen) {
    const current = this.suggests.find((suggest) => suggest.context);
    if (!mayOpen && !current) return;
    if (!editor.hasFocus() || editor.somethingSelected()) return this.close();
    for (const suggest of this.suggests) {
      const info = guard(() => suggest.onTrigger(editor.getCursor(), editor, file));
      if (!info) continue;
      if (current !== suggest) this.close();
      suggest.context = { ...info, editor, file };
      return suggest._show(suggest.getSuggestions(suggest.context), () =>
        editor.cm.coordsAtPos(editor.posToOffset(info.start)),
      );
    }
    this.close();
  }
}
