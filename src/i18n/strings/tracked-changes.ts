import type { Strings } from "./entry";

export const trackedChanges = {
  "Accept changes": { zh: "接受这些修订" },
  "Reject changes": { zh: "拒绝这些修订" },
  "Accept or reject this change": { zh: "接受或拒绝此修订" },
  "Accept change at cursor or in selection": { zh: "接受光标处或所选范围内的修订" },
  "Reject change at cursor or in selection": { zh: "拒绝光标处或所选范围内的修订" },
  "Accept all changes in this note": { zh: "接受此笔记中的所有修订" },
  "Reject all changes in this note": { zh: "拒绝此笔记中的所有修订" },
  "Accept all changes listed in the sidebar": { zh: "接受侧边栏列出的所有修订" },
  "Reject all changes listed in the sidebar": { zh: "拒绝侧边栏列出的所有修订" },
  "This decides {changes} in {notes}. Their comments go with them.": {
    zh: "这将处理 {notes}中的 {changes}，其评论也会一并移除。",
  },
  "This change or its thread was edited in the meantime, so it was left undecided.": {
    zh: "此修订或其讨论在此期间已被编辑，因此未作处理。",
  },
  "The note has changed in the meantime, so nothing was decided.": { zh: "笔记在此期间已有变化，因此未处理任何修订。" },
  "There is no change in the selection.": { zh: "所选范围内没有修订。" },
  "Go to next change": { zh: "跳到下一处修订" },
  "Go to previous change": { zh: "跳到上一处修订" },
  Insert: { zh: "插入" },
  "Y accept · N reject · C reply · ↓ next": { zh: "Y 接受 · N 拒绝 · C 回复 · ↓ 下一处" },

  "Preview note with all changes accepted": { zh: "预览接受所有修订后的笔记" },
  "Preview note with all changes rejected": { zh: "预览拒绝所有修订后的笔记" },
  "Preview of “{note}”": { zh: "“{note}”的预览" },
  "If all accepted": { zh: "全部接受后" },
  "If all rejected": { zh: "全部拒绝后" },
  "A preview with {count} changes accepted. The note itself is unchanged.": {
    one: "A preview with {count} change accepted. The note itself is unchanged.",
    zh: "这是接受 {count} 处修订后的预览，笔记本身没有改动。",
  },
  "A preview with {count} changes rejected. The note itself is unchanged.": {
    one: "A preview with {count} change rejected. The note itself is unchanged.",
    zh: "这是拒绝 {count} 处修订后的预览，笔记本身没有改动。",
  },

  "Suggest a change": { zh: "提出修订" },
  "Suggest a change…": { zh: "提出修订…" },
  "Suggest a change (track changes)": { zh: "提出修订（跟踪更改）" },
  "Suggest change": { zh: "提交修订" },
  "Suggested the change.": { zh: "已提出修订。" },
  "Text to insert": { zh: "要插入的文字" },
  "Leave this empty to suggest deleting the text": { zh: "留空即建议删除这段文字" },
  "The text is still the same, so there is no change to suggest.": { zh: "文字没有变化，因此没有可提出的修订。" },
  "The note has changed in the meantime. Copy your wording, and select the text again.": {
    zh: "笔记在此期间已有变化。请复制你写的文字，然后重新选择。",
  },

  "Keep for later": { zh: "留待以后" },
  "Keep the AI suggestion at the cursor for later": { zh: "将光标处的 AI 建议留待以后" },
  "Kept the suggestion as tracked changes.": { zh: "已将建议保留为修订。" },
  "The text of this suggestion has changed, so it could not be kept.": {
    zh: "此建议对应的文字已有变化，因此无法保留。",
  },
  "Y accept · N reject · K keep for later · ↓ next": { zh: "Y 接受 · N 拒绝 · K 留待以后 · ↓ 下一处" },
  "The change on line {line} crosses a merge conflict. Resolve the conflict first.": {
    zh: "第 {line} 行的修订跨越了合并冲突。请先解决冲突。",
  },
  "A change to the properties cannot be tracked.": { zh: "对属性的改动无法记为修订。" },
  "A change to these properties cannot be tracked: {names}.": { zh: "对这些属性的改动无法记为修订：{names}。" },
  "The markup on line {line} would keep a change there from being read as one.": {
    zh: "第 {line} 行的标记语法会使该处的改动无法被识别为修订。",
  },
} satisfies Strings;
