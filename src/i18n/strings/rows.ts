import type { Strings } from "./entry";

export const rows = {
  // Actions on a mark.
  "Mark as done": { zh: "标为已完成" },
  "{author}: {words}": { zh: "{author}：{words}" },
  Reopen: { zh: "重新打开" },
  "Copy link to mark at cursor, for a note": { zh: "复制光标处标记的链接（用于笔记）" },
  "Copy link for a note": { zh: "复制用于笔记的链接" },
  "Copy stable link to mark at cursor, for other apps": { zh: "复制光标处标记的固定链接（用于其他应用）" },
  "Copy link for other apps": { zh: "复制用于其他应用的链接" },
  "Remove mark, keep comments": { zh: "移除标记，保留评论" },
  "Clear mark and comments": { zh: "清除标记及评论" },
  "Clear mark at cursor and its comments (resolve)": { zh: "清除光标处的标记及其评论（解决）" },
} satisfies Strings;
