import type { Strings } from "./entry";

export const cleanCopy = {
  "Copy clean text": { zh: "复制干净文本" },
  "Export clean copy": { zh: "导出干净副本" },
  "Comments and Inkmark's markup are left out. The note stays as it is.": {
    zh: "不包含评论和 Inkmark 的标记。笔记保持不变。",
  },
  "{count} pending changes": { one: "{count} pending change", zh: "{count} 处待定修订" },
  "As if accepted": { zh: "视为已接受" },
  "As if rejected": { zh: "视为已拒绝" },
  "Keep highlights": { zh: "保留高亮" },
  "Copied the clean text.": { zh: "已复制干净文本。" },
  "{name} (clean)": { zh: "{name}（干净副本）" },
  "Exported a clean copy to “{path}”.": { zh: "已将干净副本导出到“{path}”。" },
  "This note is too long or too deeply nested to be cleaned for certain.": {
    zh: "此笔记过长或嵌套过深，无法确保清理干净。",
  },
} satisfies Strings;
