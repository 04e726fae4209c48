import type { Strings } from "./entry";

export const marksAndSidebar = {
  // The sidebar.
  "Toggle marks sidebar": { zh: "显示或隐藏标记侧边栏" },
  "Search marks…": { zh: "搜索标记…" },
  "Group and sort": { zh: "分组和排序" },
  "Group by": { zh: "分组方式" },
  "Sort by": { zh: "排序方式" },
  "Show stand-alone comments": { zh: "显示独立评论" },
  "No marks in this note match.": { zh: "当前笔记中没有匹配的标记。" },
  "No marks in this folder match.": { zh: "当前文件夹中没有匹配的标记。" },
  "No marks in the vault match.": { zh: "仓库中没有匹配的标记。" },
  "No marks in this note yet.": { zh: "当前笔记中还没有标记。" },
  "No marks in this folder yet.": { zh: "当前文件夹中还没有标记。" },
  "No marks in the vault yet.": { zh: "仓库中还没有标记。" },
  "No note is open.": { zh: "没有打开的笔记。" },
  "{count} notes could not be indexed": { one: "{count} note could not be indexed", zh: "有 {count} 篇笔记无法索引" },
  "This highlight…": { zh: "此高亮…" },
  "This annotation…": { zh: "此标注…" },
  "This comment…": { zh: "此评论…" },
  "This change…": { zh: "此修订…" },
  Highlight: { zh: "高亮" },
  "Give it a colour": { zh: "加上颜色" },
  "Comment on it": { zh: "加上评论" },
  "The same, in braces": { zh: "同上，使用花括号" },

  // Export.
  Export: { zh: "导出" },
  "Copy listed marks as {format}": { zh: "将列出的标记复制为 {format}" },
  "Export listed marks to a {format} file": { zh: "将列出的标记导出为 {format} 文件" },
  "How the listed marks are written as Markdown.": { zh: "列出的标记如何写成 Markdown。" },
  "Markdown template": { zh: "Markdown 模板" },
  "Written once for each mark. A line with {comment} repeats for each comment, and a line whose placeholders are all empty is left out. Placeholders: {placeholders}":
    {
      zh: "每个标记套用一次。含有 {comment} 的行会为每条评论重复一次，占位符全部为空的行会被省略。占位符：{placeholders}",
    },
  "List marks in exported notes": { zh: "列出所导出笔记中的标记" },
  "When off, an exported note gets the property {property}, so that its marks are not listed twice.": {
    zh: "关闭时，导出的笔记会带有 {property} 属性，以免其中的标记被重复列出。",
  },

  // Embedded lists and Dataview.
  "Create companion note listing this note's marks": { zh: "创建列出当前笔记标记的配套笔记" },
  "The companion note could not be created: {error}": { zh: "无法创建配套笔记：{error}" },
  "This note's {property} property does not link to a note.": { zh: "此笔记的 {property} 属性没有链接到任何笔记。" },
  "No marks match.": { zh: "没有匹配的标记。" },
  "No marks yet.": { zh: "还没有标记。" },
  "“{name}:” takes one of {choices}, not “{value}”.": { zh: "“{name}:”的值应为 {choices} 之一，不能是“{value}”。" },
  "Inkmark cannot add the cc and highlights fields to this version of Dataview. Everything else works as usual.": {
    zh: "Inkmark 无法为此版本的 Dataview 添加 cc 和 highlights 字段。其他功能不受影响。",
  },

  // The index.
  "Rebuild index": { zh: "重建索引" },
  "{count} notes not indexed": { one: "{count} note not indexed", zh: "{count} 篇笔记未索引" },
  "Inkmark could not index “{path}”: {reason}": { zh: "Inkmark 无法索引“{path}”：{reason}" },
  "Inkmark could not index “{path}” and {count} other notes: {reason}": {
    one: "Inkmark could not index “{path}” and {count} other note: {reason}",
    zh: "Inkmark 无法索引“{path}”及另外 {count} 篇笔记：{reason}",
  },
  "Indexed {marks} in {notes}.": { zh: "已索引 {notes}中的 {marks}。" },
  "Marks in these folders are drawn, but left out of lists, exports and Dataview.": {
    zh: "这些文件夹中的标记仍会显示，但不会出现在列表、导出内容和 Dataview 中。",
  },
  "No folder is excluded.": { zh: "没有排除任何文件夹。" },

  // Commands.
  "Undo last change to many notes": { zh: "撤销上一次对多篇笔记的更改" },
  "Remove mark at cursor (highlight or annotation)": { zh: "移除光标处的标记（高亮或标注）" },
  "Remove mark": { zh: "移除标记" },
  "Go to next mark (highlight or annotation)": { zh: "跳到下一个标记（高亮或标注）" },
  "Go to previous mark (highlight or annotation)": { zh: "跳到上一个标记（高亮或标注）" },
  "Rename identifier in all notes": { zh: "在所有笔记中重命名标识符" },
  "Convert all annotations to the angle spelling": { zh: "将所有标注转换为尖括号写法" },
  "Convert all annotations to the brace spelling": { zh: "将所有标注转换为花括号写法" },
  "There is no mark at the cursor.": { zh: "光标处没有标记。" },
  "That does not apply to the mark at the cursor.": { zh: "该操作不适用于光标处的标记。" },
  "This note has no marks.": { zh: "此笔记中没有标记。" },
  "The note has changed in the meantime. Copy your comment, and select the text again.": {
    zh: "笔记在此期间已被改动。请复制你的评论，然后重新选择文本。",
  },

  // Settings for writing marks.
  "Annotation spelling": { zh: "标注写法" },
  "What commands write. Both spellings are always read.": { zh: "命令写入时使用的写法。两种写法始终都能识别。" },
  "Comment style": { zh: "评论样式" },
  "What commands write. An inline footnote is the only one that shows without Inkmark.": {
    zh: "命令写入时使用的样式。没有 Inkmark 时，只有行内脚注仍会显示。",
  },
  "Complete identifiers": { zh: "补全标识符" },
  "Suggest known identifiers after you type {angle} or {brace}.": {
    zh: "输入 {angle} 或 {brace} 后提示已有的标识符。",
  },
  "Markers of other programs": { zh: "其他程序留下的标记" },
  "Hidden text that is not a comment, so Inkmark neither lists nor removes it.": {
    zh: "不属于评论的隐藏文本，Inkmark 既不会列出，也不会移除。",
  },
  "{count} patterns": { one: "{count} pattern", zh: "{count} 个模式" },
  "Your own patterns": { zh: "自定义模式" },
  "The markers of well-known plugins need none. For any other, write what stands between its delimiters, one marker a line. A * stands for any text.":
    { zh: "常见插件的程序标记无需设置。对于其他程序标记，请填写其分隔符之间的内容，每行一个。* 代表任意文本。" },
  "Marker patterns": { zh: "程序标记模式" },
  "A * alone makes every comment a marker. Add some of the marker's text.": {
    zh: "单独一个 * 会使所有评论都成为程序标记。请加上该程序标记中的部分文本。",
  },
} satisfies Strings;
