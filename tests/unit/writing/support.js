import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applyChanges } from "../../../src/core/text/text-change";
import { isHeld } from "../../../src/core/writing/hidden-parts";
import { keepThreads } from "../../../src/core/writing/keep-threads";

/** Ids are the edit's choice, so they become `k1`, `k2` and so on, in the order of their first end. */
export function withPlainIds(text) {
  const ids = [];
  return text.replace(/(?<=%%\()[a-z\d]{2,8}(?=[ %])|(?<=%%)[a-z\d]{2,8}(?=\)%%)/g, (id) => {
    if (!ids.includes(id)) ids.push(id);
    return `k${ids.indexOf(id) + 1}`;
  });
}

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
