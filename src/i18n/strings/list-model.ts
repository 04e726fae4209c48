import type { Strings } from "./entry";

export const listModel = {
  // Groups and sorting.
  Author: { zh: "作者" },
  "Open or done": { zh: "是否完成" },
  "Marked text": { zh: "标记的文本" },
  "No author": { zh: "未署名" },
  "No comments": { zh: "无评论" },
  "Open threads": { zh: "未完成的讨论" },
  "Done threads": { zh: "已完成的讨论" },

  // Colours.
  Pink: { zh: "粉色" },
  Cyan: { zh: "青色" },
  Grey: { zh: "灰色" },
} satisfies Strings;
