import type { Strings } from "./entry";

export const readingMarks = {
  // The selection bar and the highlighter.
  "Selection bar": { zh: "选区工具栏" },
  "Show the bar in Reading view": { zh: "在阅读视图中显示工具栏" },
  "Offers the colours, Comment and Annotate when you select text or click a mark.": {
    zh: "选中文字或点击标记时，提供颜色、评论和标注。",
  },
  "Show the bar in the editor": { zh: "在编辑器中显示工具栏" },
  "Mark the selection": { zh: "标记所选内容" },
  "Go to the selection bar": { zh: "转到选区工具栏" },
  Highlighter: { zh: "荧光笔" },
  "Turn highlighter mode on or off": { zh: "开启或关闭荧光笔模式" },
  "Turn the highlighter off": { zh: "关闭荧光笔" },
  "Undo last change made in Reading view": { zh: "撤销上一次在阅读视图中的更改" },

  // What was done.
  "Marked.": { zh: "已标记。" },
  "Highlighted.": { zh: "已高亮。" },
  "Removed the highlight.": { zh: "已移除高亮。" },
  "Annotated with “{id}”.": { zh: "已用“{id}”标注。" },

  // Why not.
  "Select some of the note's text first.": { zh: "请先选中笔记中的文字。" },
  "The selection runs into or out of an embed. Select text on one side of its edge.": {
    zh: "所选内容跨越了嵌入内容的边界。请只选中边界一侧的文字。",
  },
  "This text is not written in the note as it shows here: a query or another plugin may have made it. Nothing was changed.":
    { zh: "这段文字并非照此写在笔记中，可能由查询或其他插件生成。未作任何更改。" },
  "Inkmark cannot tell for certain where this text is in the note. Mark it in the editor instead.": {
    zh: "Inkmark 无法确定这段文字在笔记中的位置。请改在编辑器中标记。",
  },
  "The note has changed since this text was selected. Select it again.": {
    zh: "选中这段文字后，笔记已被更改。请重新选择。",
  },
} satisfies Strings;
