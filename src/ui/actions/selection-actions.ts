// What can be done to several marks at once.
import type { Menu } from "obsidian";
import { changeIdentifier, reidentify } from "../../core/edits/respell";
import { markDone, reopen } from "../../core/edits/threads";
import { resolveMark } from "../../core/edits/unmark";
import type { IndexedMark } from "../../core/index/indexed-note";
import { MARK_KINDS, type MarkActionName } from "../../core/syntax/kinds";
import { t } from "../../i18n";
import type { SettingsStore } from "../../settings/store";
import { voiceOf } from "../author";
import { copyText } from "../clipboard";
import { confirm } from "../confirm";
import { IdentifierPicker, type IdentifierSources } from "../identifier-picker";
import { colorMenu } from "./color-menu";
import { ifRead } from "./comment-actions";
import { decideMany, isDecidable } from "./decide-listed";
import { VERDICTS } from "../decisions";
import { editMany, type ManyServices, type MarksJob } from "./edit-many";
import { MARK_ACTIONS } from "./mark-actions";

export interface SelectionTarget {
  services: ManyServices & IdentifierSources & { settings: SettingsStore };
  /** Those of the selected marks that the action applies to, as they are listed. */
  marks: readonly IndexedMark[];
  showMenu(menu: Menu): void;
  /** The user has chosen a change, which ends the selection. */
  onEdit(): void;
}

export interface SelectionAction {
  title: string;
  icon: string;
  /** The same as for one mark. */
  keys: string[];
  appliesTo: (mark: IndexedMark) => boolean;
  run: (target: SelectionTarget) => unknown;
}

const allows = (name: MarkActionName, { kind, derived }: IndexedMark): boolean =>
  !derived && MARK_KINDS[kind].actions.includes(name);

function start(target: SelectionTarget, work: Omit<MarksJob, "marks">): Promise<void> {
  target.onEdit();
  return editMany(target.services, { ...work, marks: target.marks });
}

async function clear(target: SelectionTarget): Promise<void> {
  const { marks } = target;
  const title = t("Clear marks and comments");
  const body = t("This clears {marks} in {notes}, with their comments. The marked text stays.", {
    marks: t("{count} marks", { count: marks.length }),
    notes: t("{count} notes", { count: new Set(marks.map(({ note }) => note)).size }),
  });
  if (!(await confirm(target.services.app, { title, body, action: t("Clear marks"), destructive: true }))) return;
  await start(target, {
    title,
    editOf: (listed) => ifRead(listed, resolveMark),
    summary: (count) => t("Cleared {count} marks.", { count }),
  });
}

const RECOLOR: SelectionAction = {
  title: t("Change colour…"),
  icon: "palette",
  keys: MARK_ACTIONS["change-color"].keys,
  appliesTo: (mark) => allows("change-color", mark),
  run(target) {
    const summary = (count: number): string => t("Changed the colour of {count} highlights.", { count });
    target.showMenu(colorMenu((edit) => start(target, { title: t("Change colour"), editOf: () => edit, summary })));
  },
};

const REIDENTIFY: SelectionAction = {
  title: t("Change identifier…"),
  icon: "tag",
  keys: MARK_ACTIONS["change-identifier"].keys,
  appliesTo: (mark) => allows("change-identifier", mark),
  run(target) {
    const onChoose = (id: string): void =>
      void start(target, {
        title: t("Change identifier"),
        editOf: () => (syntax, mark) => changeIdentifier(syntax, mark, id),
        editTogether: (syntax, selected) => reidentify(syntax, (mark) => (selected.has(mark) ? id : null)),
        summary: (count) => t("Changed {count} annotations to “{id}”.", { count, id }),
      });
    const placeholder = t("Give {count} annotations the identifier…", { count: target.marks.length });
    new IdentifierPicker(target.services, { placeholder, onChoose }).open();
  },
};

const MARK_DONE: SelectionAction = {
  title: t("Mark as done"),
  icon: "check",
  keys: MARK_ACTIONS["toggle-done"].keys,
  appliesTo: (mark) => allows("toggle-done", mark) && mark.state !== "done",
  run(target) {
    const voice = voiceOf(target.services);
    return start(target, {
      title: t("Mark as done"),
      editOf: (listed) => ifRead(listed, (syntax, mark) => markDone(syntax, mark, voice)),
      summary: (count) => t("{count} marks are now done.", { count }),
    });
  },
};

const REOPEN: SelectionAction = {
  title: t("Reopen"),
  icon: "rotate-ccw",
  keys: MARK_ACTIONS["toggle-done"].keys,
  appliesTo: (mark) => allows("toggle-done", mark) && mark.state === "done",
  run: (target) =>
    start(target, {
      title: t("Reopen"),
      editOf: () => reopen,
      summary: (count) => t("Reopened {count} threads.", { count }),
    }),
};

const COPY: SelectionAction = {
  title: t("Copy text"),
  icon: "copy",
  keys: MARK_ACTIONS["copy-text"].keys,
  appliesTo: ({ text }) => text !== "",
  run: ({ marks }) =>
    copyText(
      marks.map(({ text }) => text).join("\n\n"),
      t("Copied the text of {count} marks.", { count: marks.length }),
    ),
};

const CLEAR: SelectionAction = {
  title: t("Clear marks and comments"),
  icon: "trash-2",
  keys: MARK_ACTIONS.resolve.keys,
  appliesTo: (mark) => allows("resolve", mark),
  run: clear,
};

const DECIDE = VERDICTS.map((verdict): SelectionAction => ({
  title: verdict.titleForMany,
  icon: verdict.icon,
  keys: [verdict.key],
  appliesTo: isDecidable,
  run(target) {
    target.onEdit();
    return decideMany(target.services, verdict, target.marks);
  },
}));

/** In the order that they are shown. Reopen takes the place of Done once there is nothing else to do. */
export function selectionActions(anySelected: (test: (mark: IndexedMark) => boolean) => boolean): SelectionAction[] {
  const reopens = !anySelected(MARK_DONE.appliesTo) && anySelected(REOPEN.appliesTo);
  const ofOneKind = [...DECIDE, REIDENTIFY].filter(({ appliesTo }) => anySelected(appliesTo));
  return [...ofOneKind, RECOLOR, reopens ? REOPEN : MARK_DONE, COPY, CLEAR];
}
