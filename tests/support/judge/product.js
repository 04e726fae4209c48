// What the judge runs, in one module, so that a script can bundle it with a single dialect.
export { ensureBlockId } from "../../../src/core/edits/block-id";
export { commentAt } from "../../../src/core/edits/comment-at";
export { addComment, editComment, editStandalone } from "../../../src/core/edits/comments";
export { applyChanges } from "../../../src/core/text/changes";
export { guarded } from "../../../src/core/guard/guard";
export { recolor } from "../../../src/core/edits/recolor";
export { changeIdentifier, respell } from "../../../src/core/edits/respell";
export { deleteComment, deleteStandalone, shownComments } from "../../../src/core/edits/uncomment";
export { removeMarks, resolveMark } from "../../../src/core/edits/unmark";
export { IdProperty } from "../../../src/features/note-ids/model/id-property";
export { acceptEdit } from "../../../src/features/suggestions/model/accept";
export { fitToPlace } from "../../../src/features/suggestions/model/reply";
export { taskAt } from "../../../src/features/suggestions/model/tasks";
export { setDialect } from "../../../src/core/syntax/dialect";
export { NoteSyntax } from "../../../src/core/syntax/note-syntax";
export { textCommands } from "../../../src/features/formatting/model/commands";
export { annotate } from "../../../src/features/annotate/model/annotate";
