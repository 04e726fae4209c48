// Four rules, a `:::vars` block and the outliner, and a note that uses them all.

const RULES = [
  { name: "Spoiler", pattern: "{{open:\\|\\|}}[^|]+{{close:\\|\\|}}", className: "spoiler", background: "#8884" },
  { name: "Task word", pattern: "\\b(TODO|FIXME|NOTE):", className: "task-word", color: "#c0392b" },
  { name: "Date", pattern: "\\b\\d{4}-\\d{2}-\\d{2}\\b", className: "date", color: "#2471a3" },
  { name: "Mention", pattern: "@(\\w+)", identifier: "person/$1" },
];

const VARS = ":::vars\n##colors\n() = #c0392b\nhh = teal\n##text\n&& = bold\n:::\n\n";

const PHRASES = ["||the lens was cracked||", "TODO: check", "on 2026-03-14", "ask @ana", "(mind the step)"];
const OUTLINE = "-- the lamp room\n--- the lens and its frame";

/** What each rule, a wrapper and the outliner draw. */
const DRAWN = [
  ".inkmark-rule.spoiler",
  ".inkmark-rule.task-word",
  ".inkmark-rule.date",
  '.inkmark-rule[data-id="person/ana"]',
  ".inkmark-wrapped",
  ".inkmark-outline",
  ".inkmark-outline-bullet",
];

/** A row for `benchTyping`. Each paragraph that ends a sentence gets one phrase, and every fifth an outline below it. */
export function withOwnMarks(plain) {
  let count = 0;
  const marked = plain.replace(/\.\n\n/g, (end) => {
    const phrase = PHRASES[count++ % PHRASES.length];
    return ` ${phrase} again${end}${count % 5 === 0 ? `${OUTLINE}\n\n` : ""}`;
  });
  return {
    label: "a 1 MB note with four rules, a vars block and the outliner",
    note: marked.replace("\n---\n", (fence) => fence + VARS),
    mode: "live",
    data: { version: 1, features: { rules: true, outline: true }, rules: { list: RULES } },
    mustDraw: DRAWN,
  };
}
