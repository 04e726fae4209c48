import type { Strings } from "./entry";

export const list = {
  "Mark thread at cursor as done, or reopen it": { zh: "将光标处的讨论标为已完成，或重新打开" },
  // Queries.
  "{others} or {last}": { zh: "{others} 或 {last}" },
  "There is a “)” without a “(” before it.": { zh: "有一个“)”前面缺少对应的“(”。" },
  "A query may be up to {limit} characters long.": { zh: "查询最多可包含 {limit} 个字符。" },
  "OR needs something to search for on both sides.": { zh: "OR 的两侧都需要有搜索内容。" },
  "There is nothing inside the parentheses.": { zh: "括号内没有内容。" },
  "A query may nest up to {limit} levels deep.": { zh: "查询最多可嵌套 {limit} 层。" },
  "“-” needs a word right after it, to leave out.": { zh: "“-”后面需要紧跟要排除的词。" },
  "A “(” is missing its “)”.": { zh: "有一个“(”缺少对应的“)”。" },
  "A quotation mark is missing its partner.": { zh: "有一个引号没有配对。" },
  "There is nothing inside the quotation marks.": { zh: "引号内没有内容。" },
  "“{name}:” is not an operator. Use {operators}, or put it in quotation marks.": {
    zh: "“{name}:”不是运算符。请使用 {operators}，或将其放入引号中。",
  },
  "“{name}:” needs a value after it.": { zh: "“{name}:”后面需要一个值。" },
  "“{name}:” takes {choices}, not “{value}”.": { zh: "“{name}:”的值应为 {choices}，不能是“{value}”。" },

  // Groups, rows and scopes.
  Note: { zh: "笔记" },
  Heading: { zh: "标题" },
  Colour: { zh: "颜色" },
  Nothing: { zh: "不分组" },
  "No colour": { zh: "无颜色" },
  "AI instructions": { zh: "AI 指令" },
  "Note name": { zh: "笔记名称" },
  "Last modified": { zh: "最近修改时间" },
  "This note": { zh: "当前笔记" },
  "This folder": { zh: "当前文件夹" },
  Marks: { zh: "标记" },
  "No text": { zh: "无文本" },
  "…and {number} more": { zh: "……还有 {number} 条" },
  "line {line}": { zh: "第 {line} 行" },
  "Open in new tab": { zh: "在新标签页中打开" },
  "Expand all": { zh: "全部展开" },
  "Collapse all": { zh: "全部折叠" },
  "Rename identifier…": { zh: "重命名标识符…" },
  "That mark is no longer in the note.": { zh: "该标记已不在笔记中。" },

  // Actions on a mark.
  "Add comment": { zh: "添加评论" },
  "Add comment…": { zh: "添加评论…" },
  "Edit comment": { zh: "编辑评论" },
  "Edit comment…": { zh: "编辑评论…" },
  "Edit comment of mark at cursor": { zh: "编辑光标处标记的评论" },
  "Change colour of highlight at cursor": { zh: "更改光标处高亮的颜色" },
  "Change colour…": { zh: "更改颜色…" },
  "Change identifier of annotation at cursor": { zh: "更改光标处标注的标识符" },
  "Change identifier…": { zh: "更改标识符…" },
  "Change “{id}” to…": { zh: "将“{id}”更改为…" },
  "Copy text of mark at cursor": { zh: "复制光标处标记的文本" },
  "Copy text": { zh: "复制文本" },
  "Text copied.": { zh: "已复制文本。" },
  "Link copied.": { zh: "已复制链接。" },
  "Stable link copied.": { zh: "已复制固定链接。" },
  "Stable links need the note ids feature.": { zh: "固定链接需要开启笔记 ID 功能。" },
  "Delete comment of mark at cursor": { zh: "删除光标处标记的评论" },
  "Delete comment": { zh: "删除评论" },
  "That comment has changed in the meantime, so it was left as it is.": {
    zh: "该评论在此期间已被改动，因此保持原样。",
  },
  "The note has changed, and this mark could not be found again for certain. Nothing was changed.": {
    zh: "笔记已有改动，无法准确找到该标记。未做任何更改。",
  },

  // Renaming and converting in every note.
  "Looking for annotations": { zh: "正在查找标注" },
  "Counting annotations": { zh: "正在统计标注" },
  "Identifier to rename…": { zh: "要重命名的标识符…" },
  "Rename “{id}”": { zh: "重命名“{id}”" },
  "New identifier": { zh: "新标识符" },
  "Also rename “{id}/…”": { zh: "同时重命名“{id}/…”" },
  Rename: { zh: "重命名" },
  "Rename identifier": { zh: "重命名标识符" },
  "This changes {annotations} in {notes}.": { zh: "这将更改 {notes}中的 {annotations}。" },
  "Every annotation is already written as {example}.": { zh: "所有标注都已是 {example} 的写法。" },
  "Convert annotations": { zh: "转换标注" },
  "This rewrites {annotations} in {notes} as {example}. Their text stays as it is.": {
    zh: "这将把 {notes}中的 {annotations}改写为 {example}。标注的文本保持不变。",
  },
  Convert: { zh: "转换" },
  "Changed {annotations} in {notes}.": { zh: "已更改 {notes}中的 {annotations}。" },
  "Cancelled with {count} notes to go.": {
    one: "Cancelled with {count} note to go.",
    zh: "已取消，还有 {count} 篇笔记未处理。",
  },
  "{path}, line {line}: written that way, it would no longer read the same.": {
    zh: "{path}，第 {line} 行：改用这种写法后，解析结果会与原来不同。",
  },

  // Export.
  "Inkmark export": { zh: "Inkmark 导出" },
  image: { zh: "图片" },
  "{placeholder} is not a placeholder.": { zh: "{placeholder} 不是占位符。" },
  "The template needs at least one placeholder, such as {example}.": { zh: "模板至少需要一个占位符，例如 {example}。" },
  "The export template uses note ids, which are switched off, so those parts are empty.": {
    zh: "导出模板使用了笔记 ID，但该功能已关闭，因此相应部分为空。",
  },
  "The export template uses note ids, and {count} listed notes have none. If you cancel, those parts of the export stay empty.":
    {
      one: "The export template uses note ids, and {count} listed note has none. If you cancel, those parts of the export stay empty.",
      zh: "导出模板使用了笔记 ID，但列表中有 {count} 篇笔记没有 ID。如果取消，导出内容中的相应部分将留空。",
    },
  "Add note ids?": { zh: "添加笔记 ID？" },
  "{count} notes could not be read, starting with “{path}”. Footnotes and reference links from there are exported as plain text.":
    {
      one: "{count} note could not be read, starting with “{path}”. Footnotes and reference links from there are exported as plain text.",
      zh: "有 {count} 篇笔记无法读取，第一篇是“{path}”。其中的脚注和引用式链接将导出为纯文本。",
    },
  "There are no marks to export.": { zh: "没有可导出的标记。" },
  "Copied {count} marks as {format}.": {
    one: "Copied {count} mark as {format}.",
    zh: "已将 {count} 个标记复制为 {format}。",
  },
  "Exported {count} marks to “{path}”.": {
    one: "Exported {count} mark to “{path}”.",
    zh: "已将 {count} 个标记导出到“{path}”。",
  },
  "The export could not be saved: {error}": { zh: "无法保存导出内容：{error}" },
  "Copy as {format}": { zh: "复制为 {format}" },
  "Save as a new note": { zh: "保存为新笔记" },
  "Save as a {format} file": { zh: "保存为 {format} 文件" },

  // Dialogs, jobs and reports.
  Close: { zh: "关闭" },
  "Your comment": { zh: "你的评论" },
  "Could not copy to the clipboard: {error}": { zh: "无法复制到剪贴板：{error}" },
  "An identifier has 1 to 100 characters, with no spaces and none of {characters}.": {
    zh: "标识符由 1 到 100 个字符组成，不能包含空格，也不能包含 {characters}。",
  },
  New: { zh: "新建" },
  "{count} uses": { one: "{count} use", zh: "使用 {count} 次" },
  "No annotation has such an identifier.": { zh: "没有标注使用这样的标识符。" },
  "Type a new identifier, such as todo or math/key.": { zh: "输入新的标识符，例如 todo 或 math/key。" },
  "Note {number} of {total}": { zh: "第 {number} 篇笔记，共 {total} 篇" },
  "{path}: {reason}": { zh: "{path}：{reason}" },
  "…and {number} more.": { zh: "……还有 {number} 项。" },
  "“{job}” has already been undone.": { zh: "“{job}”已经撤销过了。" },
  "“{job}” has changed some of the same notes since. Undo that first.": {
    zh: "“{job}”后来又更改了其中一些笔记。请先撤销该操作。",
  },
  "Undo “{job}”": { zh: "撤销“{job}”" },
  "Undid “{job}” in {count} notes.": {
    one: "Undid “{job}” in {count} note.",
    zh: "已在 {count} 篇笔记中撤销“{job}”。",
  },
  "Undo again for the {count} notes that are left.": {
    one: "Undo again for the {count} note that is left.",
    zh: "再次撤销可处理剩余的 {count} 篇笔记。",
  },
  "Indexing marks…": { zh: "正在索引标记…" },
  "Indexing marks… {percent}%": { zh: "正在索引标记… {percent}%" },
  "Notes that could not be indexed": { zh: "无法索引的笔记" },
  "Marks from {count} notes are missing from the lists.": {
    one: "Marks from {count} note are missing from the lists.",
    zh: "列表中缺少来自 {count} 篇笔记的标记。",
  },
} satisfies Strings;
