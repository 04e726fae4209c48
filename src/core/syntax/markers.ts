// A marker is a `%%…%%` or `<!--…-->` that a program wrote or reads. It is not a comment.

interface KnownMarker {
  program: string;
  form: "percent" | "html" | "either";
  /** Tested against the trimmed text between the delimiters. */
  pattern: RegExp;
}

const KNOWN_MARKERS: readonly KnownMarker[] = [
  { program: "Spaced Repetition", form: "html", pattern: /^SR:!?\d{4}-/ },
  { program: "Zotero Integration", form: "percent", pattern: /^(?:begin|end) \S+$|^Import Date: / },
  { program: "Todoist sync", form: "percent", pattern: /^\[todoist_id:: ?\w+\]$/ },
  { program: "Annotator", form: "percent", pattern: /^(?:PREFIX|HIGHLIGHT|POSTFIX|LINK|COMMENT|TAGS)$/ },
  { program: "Kanban", form: "percent", pattern: /^kanban:settings\b/ },
  { program: "Waypoint", form: "percent", pattern: /^(?:Begin|End) Waypoint$/ },
  { program: "Document Comments", form: "html", pattern: /^(?:\/?c:[\w-]+$|co:[\w-]+\s)/ },
];

/**
 * @param inner The text between the delimiters, untrimmed and without line prefixes.
 * @param ownPatterns The user's own patterns.
 */
export function isMarkerText(form: "percent" | "html", inner: string, ownPatterns: readonly string[]): boolean {
  const text = inner.trim();
  return (
    KNOWN_MARKERS.some((known) => (known.form === form || known.form === "either") && known.pattern.test(text)) ||
    ownPatterns.includes(text)
  );
}
