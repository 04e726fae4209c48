import type { Strings } from "./entry";

export const cards = {
  "Show or hide comments in the margin": { zh: "在页边显示或隐藏评论" },
  "Go to next open comment": { zh: "转到下一条未完成的评论" },
  "Go to previous open comment": { zh: "转到上一条未完成的评论" },
  "C reply · X done · ↓ next": { zh: "C 回复 · X 完成 · ↓ 下一条" },
  "Its words are gone": { zh: "所评论的文字已删除" },
  "Cut {removed} with the text.": { zh: "已随文字剪切 {removed}。" },
  "Show source": { zh: "显示源码" },
  "Thread that is done": { zh: "已完成的讨论" },
  "Marked as done": { zh: "已标为完成" },
  "Reply…": { zh: "回复…" },
  "Sign as…": { zh: "署名…" },
  "Added the comment.": { zh: "已添加评论。" },
  "Added the reply.": { zh: "已添加回复。" },
  "Changed the comment.": { zh: "已修改评论。" },
  "Deleted the comment.": { zh: "已删除评论。" },
  "Marked the thread as done.": { zh: "已将讨论标为完成。" },
  "Reopened the thread.": { zh: "已重新打开讨论。" },
  "The thread has changed in the meantime, so it was left open.": { zh: "讨论在此期间已有变化，因此未标为完成。" },

  "Your name": { zh: "你的名字" },
  "Signs your comments and changes, with the date. It is kept on this device. Leave it empty to write unsigned.": {
    zh: "与日期一起为你的评论和修订署名，只保存在本设备上。留空则不署名。",
  },
  "Show comments": { zh: "评论的显示方式" },
  "Where a pane is too narrow for the margin, a chip in the text opens the comments.": {
    zh: "窗格太窄、放不下页边时，点击正文中的气泡即可打开评论。",
  },
  "In the margin": { zh: "显示在页边" },
  "Behind chips": { zh: "收进气泡" },
  "In the text, as typed": { zh: "按原样显示在正文中" },
  "Cards for stand-alone comments": { zh: "为独立评论显示卡片" },
  "Also move comments that belong to no highlight or annotation out of the text.": {
    zh: "把不属于任何高亮或标注的评论也移出正文。",
  },
  "Comments in PDF export": { zh: "在导出的 PDF 中包含评论" },
  "Add open threads to an exported PDF as numbered notes.": { zh: "把未完成的讨论作为带编号的注释加入导出的 PDF。" },
} satisfies Strings;
