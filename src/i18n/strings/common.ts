import type { Strings } from "./entry";

export const common = {
  "{count} annotations": { one: "{count} annotation", zh: "{count} 个标注" },
  "{count} comments": { one: "{count} comment", zh: "{count} 条评论" },
  "{count} marks": { one: "{count} mark", zh: "{count} 个标记" },
  "{count} notes": { one: "{count} note", zh: "{count} 篇笔记" },
  Add: { zh: "添加" },
  Cancel: { zh: "取消" },
  Delete: { zh: "删除" },
  Import: { zh: "导入" },
  Remove: { zh: "移除" },
  Save: { zh: "保存" },
  Undo: { zh: "撤销" },
  Red: { zh: "红色" },
  Orange: { zh: "橙色" },
  Yellow: { zh: "黄色" },
  Green: { zh: "绿色" },
  Blue: { zh: "蓝色" },
  Purple: { zh: "紫色" },
} satisfies Strings;
