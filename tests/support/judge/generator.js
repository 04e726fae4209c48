// Notes as people keep them: well-formed, and full of what other plugins read.

const WORDS = [
  "ferry",
  "leaves",
  "at",
  "Dawn",
  "the",
  "old",
  "harbour",
  "don't",
  "été",
  "数学",
  "3.5",
  "well,",
  "end.",
];
const MARKUP = [
  ...["**bold**", "**two bold**", "*slant*", "_low slant_", "~~gone~~", "`code`", "`a.b c`", "$x+y$", "#tag"],
  ...['"hi"', 'said "no" twice', "(aside)", "&amp;", "2 \\* 3", "**1. step**", "<u>under</u>"],
];
const LINKS = [
  ...["[[Plan]]", "[[Plan#Part]]", "![[pic.png]]", "[site](https://e.test/a)", "[two words](b.md)"],
  ...["https://e.test/page", "<https://e.test/q>"],
];
const CRITIC = ["{++new text++}", "{--old text--}", "{~~was~>is~~}", "{==seen==}{>>why<<}", "{==both seen==}"];
const MARKS = [
  ...["==claim==", "==two claims==", "==🔴hot==", "==a **firm** view==", "<mark>kept</mark>", "<=<a/b>noted=>"],
  ...['<mark style="background: #fff3a3a6;">tinted</mark>', "<=\\<todo>check this=>", "{={idea}a thought=}"],
  ...["{={idea}outer ==inner==%%deep%% part=}", "==with %%inside%% it=="],
];
const REMARKS = ["%%tighten%%", "%%say more%%", "<!-- unsure -->"];
const FOOTNOTES = ["[^1]", "[^src]", "^[Doe 2020]", "^[Ana (2026-12-21): which one]"];
const MARKERS = [
  ...["<!--SR:!2025-01-05,40,270-->", "%%[todoist_id:: 123]%%", "%% end notes %%", "%%POSTFIX%%"],
  "%% Import Date: 2025-01-05 %%",
];
const TASK_FIELDS = [" 📅 2025-01-05", " ⏫ ⏳ 2025-02-01", " 🔁 every week 📅 2025-03-01", " ✅ 2025-01-06 #done"];
const FIXED_BLOCKS = [
  ...["```js\nlet a = b == c;\n```", "$$\nx = y\n$$", "%%\nA private\n\nblock.\n%%", "%%on its own%%", "***"],
  ...["%% begin notes %%\nMy own words.\n%% end notes %%", "<!--\nTwo hidden\nlines\n-->", "Plain words.\n%%ai Fix%%"],
];
const PROPERTIES = ["tags: [a, b]", 'uid: "old"', "title: Tides # mine\nuid: 7\nlist:\n  - one"];
const DEEPEST = 3;

const several = (random, most, make) => Array.from({ length: 1 + random.below(most) }, make);

function mark(random) {
  const follower = () => random.pick(["", "", " "]) + random.pick(random.pick([REMARKS, REMARKS, FOOTNOTES, MARKERS]));
  return random.pick(MARKS) + (random.chance(0.7) ? several(random, 2, follower).join("") : "");
}

function phrase(random) {
  const word = () => random.pick(WORDS);
  const kinds = [
    ...Array(9).fill(word),
    ...Array(3).fill(() => mark(random)),
    ...[MARKUP, MARKUP, LINKS, CRITIC].map((items) => () => random.pick(items)),
    () => word() + random.pick(FOOTNOTES),
    () => `${word()} ${random.pick(random.pick([REMARKS, MARKERS]))}`,
    () => `${word()} ${random.pick(["<!--c:k3-->==tied==<!--/c:k3-->", "<mark></mark>%%pinned%%"])}`,
  ];
  return random.pick(kinds)();
}

const prose = (random, most = 5) => several(random, most, () => phrase(random)).join(" ");
const blockId = (random) => (random.chance(0.15) ? ` ^id${random.below(1000)}` : "");
const lastMarker = (random) => (random.chance(0.1) ? ` ${random.pick(MARKERS)}` : "");

function paragraph(random) {
  return several(random, 2, () => prose(random)).join("\n") + lastMarker(random) + blockId(random);
}

function prefixed(text, first, later) {
  const lines = text.split("\n").map((line, index) => (index === 0 ? first : later) + line);
  return lines.map((line) => line.trimEnd()).join("\n");
}

function list(random, depth) {
  const bullet = random.pick(["- ", "- ", "* ", "1. "]);
  const item = () => {
    const isTask = random.chance(0.4);
    const ending = isTask && random.chance(0.8) ? random.pick(TASK_FIELDS) : lastMarker(random);
    const line = (isTask ? random.pick(["[ ] ", "[x] "]) : "") + prose(random, 4) + ending + blockId(random);
    const child = depth < DEEPEST && random.chance(0.25) ? `\n${list(random, depth + 1)}` : "";
    return prefixed(line + child, bullet, random.pick([" ".repeat(bullet.length), "    "]));
  };
  return several(random, 2, item).join("\n");
}

function quote(random, depth) {
  const title = random.pick(["", "", "[!note]\n", `[!tip]- ${prose(random, 2)}\n`]);
  return prefixed(title + several(random, 2, () => block(random, depth + 1)).join("\n\n"), "> ", "> ");
}

function table(random) {
  const row = () => `| ${prose(random, 2)} | ${prose(random, 2)} |`;
  return [row(), "| --- | --- |", row()].join("\n");
}

function block(random, depth) {
  const leaves = [paragraph, paragraph, paragraph, () => `## ${prose(random, 3)}`];
  const outline = () => `${prose(random, 2)}\n-- ${prose(random, 3)}\n--- ${prose(random, 2)}`;
  const fixed = () => random.pick(FIXED_BLOCKS);
  const others = depth === 0 ? [table, outline, fixed] : [];
  return random.pick(depth < DEEPEST ? [...leaves, ...others, list, list, quote] : leaves)(random, depth);
}

function definition(random, label) {
  const body = random.pick(["Doe, page 4.", "See [[Source]] too.", "First part.\n\nSecond part."]);
  const text = prefixed(body, `${label}: `, "    ");
  return random.chance(0.2) ? prefixed(text, "> ", "> ") : text;
}

export function generateNote(random) {
  const body = several(random, 3, () => block(random, 0)).join("\n\n");
  const definitions = ["[^1]", "[^src]"].filter((it) => body.includes(it)).map((it) => definition(random, it));
  const properties = random.chance(0.2) ? `---\n${random.pick(PROPERTIES)}\n---\n` : "";
  return properties + [body, ...definitions].join("\n\n") + random.pick(["", "\n"]);
}
