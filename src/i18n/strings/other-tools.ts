import type { Strings } from "./entry";

export const otherTools = {
  "The highlight on line {line} holds a Document Comments thread, which cannot stay without it.": {
    zh: "第 {line} 行的高亮带有 Document Comments 的讨论，讨论不能脱离高亮单独保留。",
  },
} satisfies Strings;
