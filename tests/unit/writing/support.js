import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applyChanges } from "../../../src/core/text/text-change";
import { isHeld } from "../../../src/core/writing/hidden-parts";
import { keepThreads } from "../../../src/core/writing/keep-threads";

/** Replaces `«…»`, or types at `‸`, and mends that. The result has `‸` where the cursor is. */
export function typing(marked, insert, { removal = "with-chip", former = new Map() } = {}) {
  const [from, end] = [marked.search(/[«‸]/), marked.indexOf("»")];
  const text = marked.replace(/[«»‸]/g, "");
  const changes = [{ from, to: end === -1 ? from : end - 1, insert }];
  const cursor = from + insert.length;
  const mending = keepThreads(new NoteSyntax(text), {
    ...{ changes, removal, former, trims: false, cursors: [changes[0].to] },
    selections: [{ anchor: cursor, head: cursor }],
    isHeld: (_, mark) => isHeld(mark),
    noteText: () => text,
  });
  const after = applyChanges(applyChanges(text, changes), mending.changes);
  const [{ head }] = mending.selections;
  return { ...mending, text: `${after.slice(0, head)}‸${after.slice(head)}` };
}
