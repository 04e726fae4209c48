// Seeded vaults that resemble real ones: prose, lists, tables, callouts and code, with marks spread unevenly.
const WORDS = (
  "the of and a to in is that it was for on are as with they be at one have this from by light keeper lens beam ship " +
  "harbour signal measure sample estimate theory evidence chapter argument draft source café naïve résumé problem result"
).split(" ");
const CJK = ["数学", "笔记", "重要", "公式", "这样", "然后", "问题", "方法"];
const PARENTS = ["todo", "idea", "math", "source", "quote", "question", "style", "stats", "plot", "character"];

export const MARKS_PER_NOTE = 5;

/** Numbers from 0 up to 1 (mulberry32). */
function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function generator(seed = 1) {
  const random = seeded(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  let vocabulary = WORDS;
  const words = (count) => Array.from({ length: count }, () => pick(vocabulary)).join(" ");

  function mark() {
    const text = words(3 + below(8));
    const id = pick(PARENTS) + (random() < 0.5 ? `/${pick(WORDS)}` : "");
    const comment = random() < 0.25 ? `%%${words(6)}%%` : "";
    return (
      pick([
        `==${text}==`,
        `==${text}==`,
        `==${pick(["🔴", "🟢", "🔵"])}${text}==`,
        `<=\\<${id}>${text}=>`,
        `{={${id}}**${text}**=}`,
      ]) + comment
    );
  }

  const BLOCKS = [
    (inner) => `${words(20)} ${inner} [[${words(2)}]] and *${words(2)}* ${words(8)}.`,
    (inner) => `${words(10)} ${inner} ${words(25)}.`,
    (inner) => `## ${words(3)}\n\n${words(15)} ${inner} ${words(15)}.`,
    (inner) => `- ${words(8)}\n\t- [ ] ${words(4)} ${inner}\n- [${words(2)}](https://example.com/?q=YQ==)`,
    (inner) => `> [!note] ${words(2)}\n> ${words(10)} ${inner} ${words(10)}.`,
    (inner) => `| ${words(1)} | ${words(1)} |\n|---|---|\n| ${words(3)} | ${words(1)} ${inner} |`,
    (inner) => `${words(6)} ${inner}\n\n\`\`\`js\nif (a==b && c==d) run("${words(3)}");\n\`\`\``,
  ];

  /** A note with exactly this many marks, and this many blocks without one. */
  function note(marks, plainBlocks = 3, mayUseCjk = true) {
    vocabulary = mayUseCjk && random() < 0.1 ? CJK : WORDS;
    const blocks = Array.from({ length: marks + plainBlocks }, (_, index) =>
      pick(BLOCKS)(index < marks ? mark() : words(3)),
    );
    return `---\ntags: [${pick(PARENTS)}]\n---\n${blocks.join("\n\n")}\n`;
  }

  /** Path to text, with five marks a note on average. Four notes in ten have none. */
  function vault(size) {
    const counts = new Array(size).fill(0);
    for (let left = size * MARKS_PER_NOTE; left > 0; left--) counts[Math.floor(random() ** 1.5 * size * 0.6)]++;
    const entries = counts.map((marks, number) => [
      `${pick(PARENTS)}/${pick(WORDS)}/${pick(WORDS)} ${number}.md`,
      note(marks),
    ]);
    return Object.fromEntries(entries);
  }

  return { note, vault };
}
