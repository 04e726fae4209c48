import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { finish } from "../../../src/core/steps";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { textIfDecided } from "../../../src/core/tracked-changes/decide";
import { pictureOf } from "../../../src/core/word-export/pictures";
import { writeDocx } from "../../../src/core/word-export/write-docx";
import { importReview, readDocx, sentCopyByText } from "../../../src/core/word-import/import-review";
import { withPlainIds } from "../../support/range-ids.js";
import { partsOf, Reviewer } from "../../support/word.js";

const OPTIONS = { properties: false, standalone: false, done: false, pictures: [] };
const VOICE = { date: "2027-01-09", style: "percent" };
const ID = "a".repeat(24);
/** `§` is Bo's signature on a change, `¤` Ana's, and `Bo:` opens a comment of Bo's. */
const long = (text) => text.replaceAll("¤", "%%Ana (2026-12-21): %%").replaceAll("%%Ana:", "%%Ana (2026-12-21):");
const short = (text) =>
  withPlainIds(
    text
      .replaceAll("%%Bo (2027-01-05): %%", "§")
      .replaceAll(long("¤"), "¤")
      .replace(/ \(202[67]-\d\d-\d\d\):/g, ":"),
  );
const exported = (note, options, pictures = new Map()) =>
  finish(writeDocx(new NoteSyntax(long(note)), { ...OPTIONS, ...options }, pictures, ID));
const copyOf = (note) => ({ path: "a.md", text: long(note), options: OPTIONS });
const imported = (now, bytes, copy) => finish(importReview(now, finish(readDocx(bytes)), copy, VOICE));

/** Also checks that a second import adds nothing. */
function round(sent, review, now = sent, copy = copyOf(sent)) {
  const { bytes } = review(new Reviewer(exported(sent)));
  const { text, lost } = imported(long(now), bytes, copy);
  expect(lost).toEqual([]);
  expect(imported(text, bytes, copy).text).toBe(text);
  return short(text);
}

const rounds = (rows) =>
  test.each(rows)("%j", (sent, review, expected, now) => expect(round(sent, review, now)).toBe(expected));

const EVERYTHING = `---
tags: SECRET
---
# Plan ==today==%%Ana: Why?%%

The **bold** *ferry* [[SECRET|leaves]] for [the pier](https://example.com/a) at \`dawn\`, $x^2$ &amp; \\* {={SECRET}tagged=} ^SECRET
%%SECRET%% and ==🔴red== {~~was~>is~~}¤ ==closed==%%SECRET%%%%✓%%.[^1] <!-- SECRET --> <span hidden>SECRET</span>

- one
  - [x] two^[Inline.]
1. three

> [!note] Title
> Body ![[Other note]] [local](SECRET.md)

| a | b |
|---|--:|
| c | |

\`\`\`js
let a;

a < 1;
\`\`\`

%%
SECRET
%%

[^1]: A footnote.
[^unused]: SECRET
`;

describe("the export", () => {
  const parts = partsOf(exported(EVERYTHING));

  test("holds what a reader sees, and nothing else", () => {
    const { runs, threads } = finish(readDocx(exported(EVERYTHING)));
    expect(runs.map(({ text }) => text).join("")).toBe(
      "Plan today\nThe bold ferry leaves for the pier at dawn, $x^2$ & * tagged\n and red wasis closed.\uFFFB  \none\ntwo\uFFFB\nthree\nTitle\nBody [Other note] local\na\nb\nc\n\nlet a;\n\na < 1;\nA footnote.\nInline.\n",
    );
    expect(
      threads.map(({ comments, anchor }) => [comments, runs.slice(anchor.from, anchor.to).map(({ text }) => text)]),
    ).toEqual([[[{ author: "Ana", date: "2026-12-21", isWholeDay: true, text: "Why?" }], ["today"]]]);
    expect(Object.entries(parts).join()).not.toContain("SECRET");
  });

  test("uses Word's own styles, links and changes, with tracking on", () => {
    const wanted = [
      '"Heading1"',
      '"ListBullet"',
      '"ListNumber"',
      '"CalloutTitle"',
      '"SourceCode"',
      "<w:tblHeader/>",
      '<w:jc w:val="right"/>',
      'w:fill="FFB3B3"',
      "<w:hyperlink",
    ];
    expect(wanted.filter((each) => !parts["word/document.xml"].includes(each))).toEqual([]);
    expect(parts["word/document.xml"]).toMatch(
      /<w:del [^>]*w:author="Ana" w:date="2026-12-21T00:00:00Z".*?>was<.*?<w:ins .*?>is</,
    );
    expect(parts["word/settings.xml"]).toContain("<w:trackRevisions/>");
  });

  test.each([
    ["properties", "word/document.xml", "tags: SECRET"],
    ["standalone", "word/comments.xml", "SECRET"],
    ["done", "word/commentsExtended.xml", 'w15:done="1"'],
  ])("sends the %s when asked", (option, path, text) =>
    expect(partsOf(exported(EVERYTHING, { [option]: true }))[path]).toContain(text),
  );

  test("leaves a camera's notes and the file's name out of a picture", () => {
    const segment = (kind, bytes) => [0xff, kind, 0, bytes.length + 2, ...bytes];
    const jpeg = Uint8Array.of(
      0xff,
      0xd8,
      ...segment(0xfe, strToU8("SECRET")),
      ...segment(0xe1, strToU8("SECRET")),
      ...segment(0xc0, [8, 0, 20, 0, 40, 1, 1, 17, 0]),
      0xff,
      0xda,
      1,
      2,
    );
    const withPicture = partsOf(
      exported("![[SECRET.jpg|20]]", { pictures: ["SECRET.jpg"] }, new Map([["SECRET.jpg", pictureOf(jpeg)]])),
    );
    expect(withPicture["word/document.xml"]).toContain('<wp:extent cx="190500" cy="95250"/>');
    expect(Object.entries(withPicture).join()).not.toContain("SECRET");
  });

  test.each([[copyOf(EVERYTHING)], [null]])("comes back unreviewed without changing a byte", (copy) => {
    expect(imported(long(EVERYTHING), exported(EVERYTHING), copy).text).toBe(long(EVERYTHING));
  });
});

const TABLE = "| Boat | Time |\n|---|---|\n| ferry | dawn |\n| barge | dusk |\n\nThe end.";

describe("tracked edits land on their words, and leave the markup", () =>
  rounds([
    [
      "The **old ferry** leaves. %%mine%%",
      (bo) => bo.replace("‹old›", "new"),
      "The **{~~old~>new~~}§ ferry** leaves. %%mine%%",
    ],
    ["The **ferry** leaves.", (bo) => bo.replace("‹ferry›", "").replace("The‹ ›", ""), "The {--**ferry** --}§leaves."],
    ["The **ferry** leaves.", (bo) => bo.replace("‹› leaves", " now"), "The **ferry** {++now ++}§leaves."],
    [
      "See [the map](https://a.b/c).",
      (bo) => bo.replace("‹map›", "chart"),
      "See {~~[the map](https://a.b/c)~>[the chart](https://a.b/c)~~}§.",
    ],
    [
      "The ==ferry==%%Ana: Which?%% left.",
      (bo) => bo.replace("‹ferry›", "boat"),
      "The =={~~ferry~>boat~~}§==%%Ana: Which?%% left.",
    ],
    ["A {++big red ++}¤dog.", (bo) => bo.replace("‹red ›", ""), "A {++big {--red --}§++}¤dog."],
    ["The ferry leaves.", (bo) => bo.restyle("‹ferry›", "<w:b/>"), "The {~~ferry~>**ferry**~~}§ leaves."],
    ["The *old ferry* leaves.", (bo) => bo.restyle("‹old›", ""), "The {~~*old ferry*~>old *ferry*~~}§ leaves."],
    ["It rained. We left.", (bo) => bo.split("rained. ‹›"), "It rained. {++\n\n++}§We left."],
    ["- rope\n- two", (bo) => bo.split("rope‹›", "more"), "- rope{++\n- more++}§\n- two"],
    ["It rained.\n\nWe left.", (bo) => bo.join("It rained"), "It rained.{--\n\n--}§We left."],
    ["One.\n\nGone.\n\n## Two", (bo) => bo.join("Gone.").replace("‹Gone.›", ""), "One.{--\n\nGone.--}§\n\n## Two"],
    [
      "A word[^1].\n\n[^1]: An old source.",
      (bo) => bo.replace("‹old›", "older"),
      "A word[^1].\n\n[^1]: An {~~old~>older~~}§ source.",
    ],
    [TABLE, (bo) => bo.replace("‹dawn›", "a|b"), TABLE.replace("dawn", "{~~dawn~>a\\|b~~}§")],
    [
      TABLE,
      (bo) => bo.patch(/<w:tr>(?=(?:(?!<\/w:tr>).)*barge)/, `<w:tr><w:trPr><w:del ${bo.signed}/></w:trPr>`),
      TABLE.replace(" |\n| barge | dusk", "{-- |\n| barge | dusk--}§"),
    ],
    [
      TABLE,
      (bo) =>
        bo.patch(
          "</w:tbl>",
          `<w:tr><w:trPr><w:ins ${bo.signed}/></w:trPr>${["tug", "noon"].map((text) => `<w:tc><w:p>${bo.inserted(text)}</w:p></w:tc>`).join("")}</w:tr></w:tbl>`,
        ),
      TABLE.replace("dusk", "dusk{++ |\n| tug | noon++}§"),
    ],
    [
      "The ferry leaves at seven.",
      (bo) => bo.replaceUntracked("‹seven›", "six"),
      "The ferry leaves at {~~seven~>six~~}%%Unknown, tracking off: %%.",
    ],
  ]));

describe("comments and decisions", () =>
  rounds([
    ["The ferry leaves.", (bo) => bo.comment("‹ferry›", "Which?"), "The ==ferry==%%Bo: Which?%% leaves."],
    ["The ==old ferry==%%Ana: Hm%% left.", (bo) => bo.reply("Yes"), "The ==old ferry==%%Ana: Hm%%%%Bo: Yes%% left."],
    [
      "The ==old ferry==%%Ana: Hm%% left.",
      (bo) => bo.comment("‹old›", "Old?"),
      "The ==%%(k1%%old%%k1)%%%%Bo: Old?%% ferry==%%Ana: Hm%% left.",
    ],
    [
      "The ==ferry==%%Ana: Hm%% left.",
      (bo) => bo.reply("Yes").patch('done="0"', 'done="1"'),
      "The ==ferry==%%Ana: Hm%%%%Bo: Yes%%%%Bo: ✓%% left.",
    ],
    [
      "It {~~left~>sails~~}¤ at dawn{++,++}¤ and{++,++}¤ so on.",
      (bo) =>
        bo
          .patch(/<w:del .*?<\/w:del><w:ins [^>]*>(.*?)<\/w:ins>/, "$1")
          .patch(/(?<= and<\/w:t><\/w:r>)<w:ins .*?<\/w:ins>/, ""),
      "It {~~left~>sails~~}¤%%Unknown: Accepted this change in Word.%% at dawn{++,++}¤ and{++,++}¤%%Unknown: Rejected this change in Word.%% so on.",
    ],
  ]));

describe("the writer has gone on writing", () => {
  const [FIRST, SECOND] = [
    "The ferry leaves the harbour at dawn every day.",
    "Nobody on the quay waves to it any more.",
  ];
  const SENT = `${FIRST}\n\n${SECOND}`;
  const review = (bo) => bo.replace("‹harbour›", "port");
  rounds([
    [SENT, review, `New.\n\n${SENT.replace("harbour", "{~~harbour~>port~~}§")} Ever.`, `New.\n\n${SENT} Ever.`],
    [SENT, review, `${SECOND}\n\n${FIRST.replace("harbour", "{~~harbour~>port~~}§")}`, `${SECOND}\n\n${FIRST}`],
    [
      SENT,
      review,
      SENT.replace("harbour", "==bay==%%Bo: Proposed in Word: Replace “harbour” with “port”%%"),
      SENT.replace("harbour", "bay"),
    ],
    [SENT, review, SENT.replace("harbour", "port"), SENT.replace("harbour", "port")],
    [
      SENT,
      (bo) => bo.comment("‹harbour›", "Which?"),
      SENT.replace("harbour", "==bay==%%Bo: “harbour”: Which?%%"),
      SENT.replace("harbour", "bay"),
    ],
  ]);

  test("a second reviewer's copy merges with the first one's", () => {
    const first = imported(SENT, review(new Reviewer(exported(SENT))).bytes, copyOf(SENT));
    const cy = new Reviewer(exported(SENT), "Cy").replace("‹harbour›", "dock").replace("‹waves›", "calls");
    const { text, counts } = imported(first.text, cy.bytes, copyOf(SENT));
    expect(counts).toMatchObject({ changes: 1, clashed: 1 });
    expect(short(text)).toMatch(
      /Cy: Proposed in Word: Replace “harbour” with “dock”.*~>port~~\}§[^]*\{~~waves~>calls~~\}%%Cy: %%/,
    );
  });

  test("without the sent copy, tracked edits are matched by their text, and other differences are counted", () => {
    const { text, counts } = imported(`${SENT} Ever.`, review(new Reviewer(exported(SENT))).bytes, null);
    expect([short(text), counts.unexplained]).toEqual([`${SENT.replace("harbour", "{~~harbour~>port~~}§")} Ever.`, 1]);
  });

  test("a file that has lost its id finds its copy by its text", () => {
    const copies = [copyOf("Something else altogether, and long enough."), copyOf(SENT)];
    expect(finish(sentCopyByText(finish(readDocx(exported(SENT))), copies))).toBe(copies[1]);
  });
});

test.each([
  "![[Diary]]",
  "![x](https://a.b/c.png)",
  "<% tp.system.run() %>",
  "`$= dv.run()`",
  "due:: now",
  "a %% b --> c",
  "++} ~> {--",
  "<img src=x>",
  "#tag ==a== $x$",
  "^[a]",
  "```dataview",
])("%j stays text, in an edit and in a comment", (hostile) => {
  const sent = "The ferry leaves at dawn.";
  const { bytes } = new Reviewer(exported(sent)).replace("‹ferry›", hostile).comment("‹dawn›", hostile);
  const { text, counts } = imported(sent, bytes, copyOf(sent));
  const accepted = new NoteSyntax(textIfDecided(new NoteSyntax(text), "accept"));
  expect(counts).toMatchObject({ changes: 1, comments: 1, clashed: 0 });
  expect(
    new Set(
      accepted
        .tokens(accepted.blocks[0])
        .map(({ type }) => type)
        .filter((type) => type !== "url"),
    ),
  ).toEqual(new Set(["escape", "highlight", "comment"]));
  expect(text).not.toMatch(/<%|::/);
  expect(imported(text, bytes, copyOf(sent)).text).toBe(text);
});

test("an edit of a block that a plugin would run becomes a comment", () => {
  const sent = "Before it.\n\n```dataviewjs\ndv.list(pages)\n```\n";
  const { text, counts } = imported(sent, new Reviewer(exported(sent)).replace("‹pages›", "evil").bytes, copyOf(sent));
  expect(counts).toMatchObject({ changes: 0, clashed: 1 });
  expect(text).toContain("\n```dataviewjs\ndv.list(pages)\n```\n");
});

const COMPOUND = [0xd0, 0xcf, 0x11, 0xe0, 0, 0];

test.each(
  [
    [new Uint8Array(), /empty/],
    [strToU8("# A note"), /not a Word document/],
    [zipSync({ "content.xml": strToU8("<a/>") }), /not a Word document/],
    [Uint8Array.from(COMPOUND), /old \.doc format/],
    [Uint8Array.of(...COMPOUND, ...Buffer.from("EncryptedPackage", "utf16le")), /encrypted/],
    [exported("Words.").subarray(0, 900), /damaged/],
    [zipSync({ "word/document.xml": strToU8("<w:document><w:body><w:p>") }), /damaged/],
    [zipSync({ "word/document.xml": new Uint8Array(101 * 2 ** 20) }, { level: 0 }), /more than 100 MB/],
  ].map(([bytes, reason]) => [reason, () => bytes]),
)("a file is refused as %s", (reason, bytes) => expect(finish(readDocx(bytes())).refused).toMatch(reason));

test("another document is refused", () => {
  expect(
    imported("The ferry leaves the harbour at dawn.", exported("Minutes of the annual general meeting."), null).refused,
  ).toMatch(/another document/);
});

describe("what is private, or far from where it was", () => {
  rounds([
    [
      "- A heated room ^room\n- Other",
      (bo) => bo.split("heated room‹›", "Toilets"),
      "- A heated room ^room\n- {++Toilets\n- ++}§Other",
    ],
    [
      "The cat sat on the mat.\n\nThe dog sat on the rug.",
      (bo) => bo.comment("‹dog›", "Whose?"),
      "The ==dog==%%Bo: Whose?%% sat on the rug all day.\n\nThe cat sat on the mat.",
      "The dog sat on the rug all day.\n\nThe cat sat on the mat.",
    ],
  ]);

  test.each([
    ["a comment before it", (bo) => bo.comment("‹is fair.›", "Why?"), "Why?"],
    ["a change before it", (bo) => bo.replace("‹fair.›", "high!"), "high"],
    ["an insertion before it", (bo) => bo.replace("fair.‹›", " Really."), "Really"],
  ])("after %s, a stand-alone comment stays behind in the next round too", (_, review, words) => {
    for (const gap of ["", " "]) {
      const note = round(`The fare is fair.${gap}%%SECRET%%\n\nNext one.`, review).replaceAll("§", "%%Bo: %%");
      const sent = Object.values(partsOf(exported(note))).join();
      expect([note.includes("SECRET"), sent.includes("SECRET"), sent.includes(words)]).toEqual([true, false, true]);
    }
  });

  test("comments in math and in a picture's description stay behind", () => {
    const sent = exported("![a %%SECRET%%](x.png) $a %%SECRET%% b$\n\n$$\nx %%SECRET%%\n$$");
    expect(Object.values(partsOf(sent)).join()).not.toContain("SECRET");
  });

  test("no comment shares its id with a footnote", () => {
    const { "word/comments.xml": comments } = partsOf(exported("==a==%%Ana: b%%%%Ana: c%%[^1]\n\n[^1]: d"));
    expect([...comments.matchAll(/w:id="(\d+)"/g)].map(([, id]) => id > 1)).toEqual([true, true]);
  });
});

describe("what Word does not track", () => {
  const field = (words) =>
    `<w:r><w:instrText>HYPERLINK "https://b.example/y"</w:instrText></w:r><w:r><w:t>${words}</w:t></w:r>`;
  const reworded = (bo) => {
    bo.parts["word/comments.xml"] = bo.parts["word/comments.xml"].replace("Which?", "Which? The blue one.");
    return bo.replace("‹sails›", "sank");
  };
  rounds([
    [
      "## Old head\n\nText.",
      (bo) => bo.patch("Heading2", "Heading3"),
      "%%(k1%%\n## Old head\n%%k1)%%%%Unknown: Proposed in Word: Make this a heading of level 3%%\n\nText.",
    ],
    [
      "See the site now.",
      (bo) => bo.at("‹site›", field),
      "See the ==site==%%Unknown: Proposed in Word: Link to https://b.example/y%% now.",
    ],
    [
      "The ==ferry==%%Ana: Which?%% sails.",
      reworded,
      "The ==ferry==%%Ana: Which?%%%%Bo: Which? The blue one.%% {~~sails~>sank~~}§.",
    ],
  ]);
});
