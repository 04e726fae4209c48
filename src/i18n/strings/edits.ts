import type { Strings } from "./entry";

export const edits = {
  // The kinds of mark.
  Annotations: { zh: "标注" },
  Highlights: { zh: "高亮" },
  Comments: { zh: "评论" },
  "the annotation": { zh: "该标注" },
  "the highlight": { zh: "该高亮" },
  "the comment": { zh: "该评论" },
  "{count} highlights": { one: "{count} highlight", zh: "{count} 个高亮" },
} satisfies Strings;
