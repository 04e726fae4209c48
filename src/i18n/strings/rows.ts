import type { Strings } from "./entry";

export const rows = {
  // Actions on a mark.
  "Mark as done": { zh: "标为已完成" },
  "{author}: {words}": { zh: "{author}：{words}" },
  "Marked as done.": { zh: "已标为已完成。" },
  Reopen: { zh: "重新打开" },
  "Copy link to mark at cursor, for a note": { zh: "复制光标处标记的链接（用于笔记）" },
  "Copy link for a note": { zh: "复制用于笔记的链接" },
  "Copy stable link to mark at cursor, for other apps": { zh: "复制光标处标记的固定链接（用于其他应用）" },
  "Copy link for other apps": { zh: "复制用于其他应用的链接" },
  "Remove mark, keep comments": { zh: "移除标记，保留评论" },
  "Clear mark and comments": { zh: "清除标记及评论" },
  "Clear mark at cursor and its comments (resolve)": { zh: "清除光标处的标记及其评论（解决）" },

  // Threads in rows.
  Done: { zh: "已完成" },
  "Done by {author}": { zh: "{author} 已完成" },
  Reply: { zh: "回复" },
  "Your reply": { zh: "你的回复" },
  "More actions": { zh: "更多操作" },
  "Show {count} done threads": { one: "Show {count} done thread", zh: "显示 {count} 个已完成的讨论" },
  "Hide done threads": { zh: "隐藏已完成的讨论" },
  "Everything here is done.": { zh: "这里的内容都已完成。" },

  // The sidebar's controls.
  "Toggle highlights and annotations sidebar": { zh: "显示或隐藏高亮和标注侧边栏" },
  "Search marks: highlights, annotations and comments": { zh: "搜索标记：高亮、标注和评论" },
  "Change scope: {scope}": { zh: "更改范围：{scope}" },
  "Show each mark in its sentence": { zh: "显示标记所在的句子" },
  "{shown} of {count} marks": { one: "{shown} of {count} mark", zh: "{shown} 个标记，共 {count} 个" },

  // Several marks at once.
  Select: { zh: "选择" },
  "Select marks": { zh: "选择标记" },
  "Select its marks": { zh: "选择其中的标记" },
  "Select all": { zh: "全选" },
  "Select none": { zh: "全不选" },
  "Stop selecting": { zh: "退出选择" },
  "{count} selected": { one: "{count} selected", zh: "已选择 {count} 个" },
  "Change colour": { zh: "更改颜色" },
  "Clear marks": { zh: "清除标记" },
  "Clear marks and comments": { zh: "清除这些标记及评论" },
  "This clears {marks} in {notes}, with their comments. The marked text stays.": {
    zh: "这将清除 {notes}中的 {marks}及其评论。被标记的文本会保留。",
  },
  "Cleared {count} marks.": { one: "Cleared {count} mark.", zh: "已清除 {count} 个标记。" },
  "Changed the colour of {count} highlights.": {
    one: "Changed the colour of {count} highlight.",
    zh: "已更改 {count} 处高亮的颜色。",
  },
  "{count} marks are now done.": { one: "{count} mark is now done.", zh: "已将 {count} 个标记标为已完成。" },
  "Reopened {count} threads.": { one: "Reopened {count} thread.", zh: "已重新打开 {count} 个讨论。" },
  "Copied the text of {count} marks.": { one: "Copied the text of {count} mark.", zh: "已复制 {count} 个标记的文本。" },
  "{path}, line {line}: {reason}": { zh: "{path}，第 {line} 行：{reason}" },
  "The note has changed, and this mark could not be found again.": { zh: "笔记已有改动，无法找到该标记。" },
} satisfies Strings;
