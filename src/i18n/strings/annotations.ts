import type { Strings } from "./entry";

export const annotations = {
  "These words have “{id}” already.": { zh: "这些文字已有“{id}”。" },
  "These words had “{id}” already, so the annotations are now one.": { zh: "这些文字已有“{id}”，因此标注已合为一个。" },
  "{count} repeats on the same words were merged.": {
    one: "{count} repeat on the same words was merged.",
    zh: "其中 {count} 个与同一标识符的另一标注重叠，已与之合并。",
  },
  "They will merge with the existing {ids}. A passage that has both is then counted once.": {
    zh: "它们将与现有的{ids}合并。同时带有两者的段落只计一次。",
  },
  "“{id}”": { zh: "“{id}”" },
  Merge: { zh: "合并" },
  "Change identifier": { zh: "更改标识符" },
  "Written that way, it would no longer read the same.": { zh: "这样写会改变它的读法。" },
  "{count} annotations now have “{id}”.": {
    one: "{count} annotation now has “{id}”.",
    zh: "{count} 个标注现在使用“{id}”。",
  },
  "Give {count} annotations the identifier…": {
    one: "Give {count} annotation the identifier…",
    zh: "将 {count} 个标注的标识符改为…",
  },
  "Marks that share words with an identifier": { zh: "与某个标识符的文字重叠的标记" },
} satisfies Strings;
