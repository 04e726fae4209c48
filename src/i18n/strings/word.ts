import type { Strings } from "./entry";

export const word = {
  "The file is empty.": { zh: "文件是空的。" },
  "The file is not a Word document (.docx).": { zh: "该文件不是 Word 文档（.docx）。" },
  "The file is encrypted. Open it in Word, and save a copy without the password.": {
    zh: "文件已加密。请在 Word 中打开，并另存一份不带密码的副本。",
  },
  "The file is in Word’s old .doc format. Open it in Word, and save it as .docx.": {
    zh: "文件是旧的 .doc 格式。请在 Word 中打开，并另存为 .docx。",
  },
  "The file’s text unpacks to more than {most} MB.": { zh: "文件的文本解压后超过 {most} MB。" },
  "The file is damaged: {error}": { zh: "文件已损坏：{error}" },
  "[picture]": { zh: "［图片］" },
  "Change the emphasis of “{words}”": { zh: "更改“{words}”的强调格式" },
  "Proposed in Word, after “{before}”: {proposal}": { zh: "在 Word 中提议，位于“{before}”之后：{proposal}" },
  "Proposed in Word: {proposal}": { zh: "在 Word 中提议：{proposal}" },
  "Add, remove or merge this cell": { zh: "添加、删除或合并此单元格" },
  "Make this a heading of level {level}": { zh: "将此处设为 {level} 级标题" },
  "Make this an item of a list": { zh: "将此处设为列表项" },
  "Link to {address}": { zh: "链接到 {address}" },
  "Make this a plain paragraph": { zh: "将此处设为普通段落" },
  "Inserted “{added}” in Word, which {author} then deleted.": {
    zh: "在 Word 中插入了“{added}”，随后被 {author} 删除。",
  },
  "Decided only a part of this change in Word.": { zh: "在 Word 中只处理了此修订的一部分。" },
  "Accepted this change in Word.": { zh: "已在 Word 中接受此修订。" },
  "Rejected this change in Word.": { zh: "已在 Word 中拒绝此修订。" },
  "The file is another document: its text is not this note’s.": { zh: "该文件是另一份文档：其文本与此笔记不符。" },
  "{author}, tracking off": { zh: "{author}，未开启修订" },
  "{count} tracked changes": { one: "{count} tracked change", zh: "{count} 处修订" },
  "{count} edits that were made with tracking off, as suggestions": {
    one: "{count} edit that was made with tracking off, as a suggestion",
    zh: "{count} 处未开启修订时所做的编辑，记为建议",
  },
  "{count} new comments and replies": { one: "{count} new comment or reply", zh: "{count} 条新的评论和回复" },
  "{count} resolved threads": { one: "{count} resolved thread", zh: "{count} 个已解决的讨论" },
  "{count} decisions on your changes, which stay yours to make": {
    one: "{count} decision on a change of yours, which stays yours to make",
    zh: "对你的修订所做的 {count} 项处理，最终仍由你决定",
  },
  "{count} edits that could not be placed, and arrive as comments": {
    one: "{count} edit that could not be placed, and arrives as a comment",
    zh: "{count} 处冲突或无法放置的编辑，记为引用其内容的评论",
  },
  "{count} edits that the note has already": {
    one: "{count} edit that the note has already",
    zh: "{count} 处笔记中已有的编辑",
  },
  "{count} changes of font, colour or spacing, which a note cannot hold": {
    one: "{count} change of font, colour or spacing, which a note cannot hold",
    zh: "{count} 处字体、颜色或间距的改动，笔记无法保存",
  },
  "{count} passages differ without being tracked. The sent copy is not on this device, so they stay as they are.": {
    one: "{count} passage differs without being tracked. The sent copy is not on this device, so it stays as it is.",
    zh: "有 {count} 处文字不同，但未记为修订。此设备上没有发送时的副本，因此保持原样。",
  },
  "The note has no place for this comment by {author}: {text}": {
    zh: "笔记中没有位置可放 {author} 的这条评论：{text}",
  },
  "its text": { zh: "正文" },
  "{count} open threads": { one: "{count} open thread", zh: "{count} 个未完成的讨论" },
  "{count} pictures": { one: "{count} picture", zh: "{count} 张图片" },
  "Also send {count} threads that are done": {
    one: "Also send {count} thread that is done",
    zh: "同时发送 {count} 个已完成的讨论",
  },
  "Also send {count} stand-alone comments": {
    one: "Also send {count} stand-alone comment",
    zh: "同时发送 {count} 条独立评论",
  },
  "Also send the properties": { zh: "同时发送属性" },
  "The file goes beside the note, with {parts}.": { zh: "文件将保存在笔记旁，包含{parts}。" },
  "{count} embeds go by their names alone.": {
    one: "{count} embed goes by its name alone.",
    zh: "{count} 个嵌入只保留名称。",
  },
  "Exported “{path}”. Send that file to your reviewer.": { zh: "已导出“{path}”。请将该文件发给审阅者。" },
  "Choose the file that has come back": { zh: "选择返回的文件" },
  "A file on this device…": { zh: "此设备上的文件…" },
  "The file is another document: no note has its text.": { zh: "该文件是另一份文档：没有笔记与其文本相符。" },
  "“{file}” has nothing new for “{note}”.": { zh: "“{file}”中没有“{note}”的新内容。" },
  "From “{file}” into “{note}”:": { zh: "从“{file}”导入“{note}”：" },
  "Imported the review into “{note}”.": { zh: "已将审阅意见导入“{note}”。" },
  "Export for review in Word": { zh: "导出到 Word 以供审阅" },
  "Import a review from Word": { zh: "从 Word 导入审阅意见" },
  "The review could not be imported: {error}": { zh: "无法导入审阅意见：{error}" },
} satisfies Strings;
