// Tells which recorded texts have bypassed the string table.
import { PROPER_NAMES } from "../string-table.js";

/** The stand-in host's own texts. One that Inkmark might say too is allowed only where the host puts it. */
const HOST = [
  { text: /^(Stand-in host.*|Test vault|Community plugins|Files|New tab|No file is open|Select all|Drag to reorder)$/ },
  { text: /^(Open (quick switcher|command palette|settings)|Toggle (left|right) sidebar|Toggle light\/dark mode)$/ },
  { text: /^Toggle Live Preview\/Source mode$/ },
  { text: /^(Navigate (back|forward)|Toggle reading view|No file|Edit this block|Clear search|Delete file)$/ },
  { text: /^Delete “.*”\?$/, where: /div modal-content/ },
  { text: /^Failed to save "/ },
  { text: /^(Make a copy|Rename\.\.\.|Rename file)$/ },
  { text: /^(Delete|Cancel)$/, where: /mod-warning|mod-cancel|is-warning|extra-setting-button/ },
  { text: /^Close$/, where: /workspace-tab-header/ },
  { text: /^Secret( name)?$/, where: /secret-/ },
  { text: /^No results found\.$/, where: /suggestion-empty/ },
  { text: /^Back$/, where: /setting-page-back-button/ },
  { text: /^\p{Emoji} (red|orange|yellow|green|blue|purple)$/u, where: /suggestion-item/ },
];

/** What users type or files hold, and so is the same in every language. */
const SYNTAX = [
  // Files and paths.
  /\.obsidian\/[\w/.-]+|Inkmark rules\.json|OccConfig\.md|\.(md|csv|json|docx)\b|UTF-8/g,
  // Samples of Inkmark's syntax, and of a regex.
  /\{\{(open|close):|\\p\{|regex_mark|sync-id: \*|##(colors|text)|#[\da-f]{3,8}\b|= header|var\(--text-accent\)|<mark>/g,
  /<=<[\w/]+>text=>|\{=\{[\w/]+\}text=\}|==(🔴)?text==|%%comment%%|<!-- comment -->|\^\[comment\]/gu,
  // Names of properties, and of a companion note, by which it is found again.
  /inkmark-(source|unlisted)|\buid\b|(?<=\p{Script=Greek}) marks\b/gu,
  // The words of a query or a list's options, where a message names one and its choices.
  /(?<=^“(kind|has|group):”.*)\b(highlight|annotation|change|comment|color|id|identifier|note|heading|author|state|none)\b|“(kind|has|group):”/g,
  // The words of a template, and the prompt for a model.
  /\{\{\w+\}\}|\{(title|uid|uidKey|path|link)\}|^You edit one passage.*|^Note:\n.*<!-- TARGET END -->.*/gs,
];

/** What the system words, in its own language: a disk's error, a regex's fault, and a number out of range. */
const SYSTEM = [/EIO: i\/o error, write/g, /Unterminated group/g, /^Value must be (greater|less) than or equal to/g];

/** Letters of the pseudo-language and of the test's notes, which are Greek. `Intl` adds 和 to lists, and 年月日 to dates. */
const EXPECTED_LETTERS = /[Ａ-Ｚａ-ｚ和年月日\p{Script=Greek}]/gu;

/** @param own Words in plain letters that the test itself wrote into the vault or the settings. */
export function straysIn(recorded, own) {
  const isStray = ({ text, where }) => {
    if (HOST.some((host) => host.text.test(text) && (host.where?.test(where) ?? true))) return false;
    const rest = [...SYNTAX, ...SYSTEM, ...own, ...PROPER_NAMES].reduce(
      (left, allowed) => left.replaceAll(allowed, ""),
      text,
    );
    return /\p{L}/u.test(rest.replace(EXPECTED_LETTERS, ""));
  };
  const places = new Map(recorded.filter(isStray).map(({ text, where }) => [text, where]));
  return [...places].map(([text, where]) => `${text}    (${where})`);
}
