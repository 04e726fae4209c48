import type { Strings } from "./entry";

export const comparing = {
  "Suggesting mode": { zh: "建议模式" },
  Suggesting: { zh: "建议中" },
  "Start suggesting": { zh: "开始建议" },
  "Turn suggesting mode (track changes) on or off": { zh: "开启或关闭建议模式（修订）" },
  "What you type and delete in this note becomes tracked changes, for its author to accept or reject.": {
    zh: "你在此笔记中输入和删除的内容会记为修订，由作者接受或拒绝。",
  },
  "Your edit stands as you typed it.": { zh: "你的编辑已按原样保留。" },
  "Your last typing in “{note}” is not tracked yet.": { zh: "你最后在“{note}”中输入的内容尚未记为修订。" },
  "Tracked your last typing in “{note}”, as {count} changes.": {
    one: "Tracked your last typing in “{note}”, as {count} change.",
    zh: "已将你最后在“{note}”中输入的内容记为 {count} 处修订。",
  },
  "Set a checkpoint": { zh: "设置检查点" },
  "Review changes since the checkpoint": { zh: "审阅检查点之后的改动" },
  "Review the last rewrite from outside": { zh: "审阅最近一次来自外部的改写" },
  "Compare with another note": { zh: "与另一篇笔记比较" },
  "Remove this note’s checkpoint": { zh: "移除此笔记的检查点" },
  "Remove all checkpoints": { zh: "移除所有检查点" },
  "Remove the checkpoints": { zh: "移除检查点" },
  "A checkpoint could not be read or written: {error}": { zh: "无法读取或写入检查点：{error}" },
  "Up to {most} notes can have a checkpoint, and this folder has {count}. Choose a smaller one.": {
    one: "Up to {most} notes can have a checkpoint, and this folder has {count}. Choose a smaller one.",
    zh: "最多可为 {most} 篇笔记设置检查点，而此文件夹有 {count} 篇。请选择较小的文件夹。",
  },
  "Set a checkpoint for {count} notes.": {
    one: "Set a checkpoint for {count} note.",
    zh: "已为 {count} 篇笔记设置检查点。",
  },
  "The {count} oldest were removed to make room.": {
    one: "The oldest {count} was removed to make room.",
    zh: "为腾出空间，已移除最早的 {count} 个。",
  },
  "Removed {count} checkpoints.": { one: "Removed {count} checkpoint.", zh: "已移除 {count} 个检查点。" },
  "This note has no checkpoint. Run “{command}” before it is edited.": {
    zh: "此笔记没有检查点。请在编辑之前运行“{command}”。",
  },
  "Compared with the checkpoint of {time}.": { zh: "已与 {time} 的检查点比较。" },
  "It has no checkpoint, so it was not compared.": { zh: "它没有检查点，因此未作比较。" },
  "Compared with the note before it was rewritten on {time}.": { zh: "已与 {time} 被改写之前的笔记比较。" },
  "Compared with “{note}”.": { zh: "已与“{note}”比较。" },
  "Choose the edited copy of “{note}”": { zh: "选择“{note}”修改后的副本" },
  "The note changed while it was being compared. Try again.": { zh: "比较期间笔记有了变化。请重试。" },
  "It stays as it is in this note.": { zh: "该处保持此笔记中的原样。" },
  "It stays as it is now.": { zh: "该处保持现状。" },
  "There is no change to review.": { zh: "没有需要审阅的改动。" },
  "Who made them?": { zh: "是谁做的改动？" },
  "Show as tracked changes": { zh: "显示为修订" },
  "Found {changes}.": { zh: "发现 {changes}。" },
  "Found {changes} in {count} notes.": {
    one: "Found {changes} in {count} note.",
    zh: "在 {count} 篇笔记中发现 {changes}。",
  },
  "{count} new comments and marks come along.": {
    one: "{count} new comment or mark comes along.",
    zh: "另有 {count} 条新的评论或标记一并加入。",
  },
  "{count} marks that were removed come back.": {
    one: "{count} mark that was removed comes back.",
    zh: "{count} 个被移除的标记将恢复。",
  },
  "Tracked {count} changes.": { one: "Tracked {count} change.", zh: "已记录 {count} 处修订。" },
} satisfies Strings;
