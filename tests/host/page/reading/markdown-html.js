import { parse } from "@quartz-community/remark-obsidian/legacy";
import DOMPurify from "dompurify";

const escape = (text) => String(text ?? "").replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
const BLOCK_ID = /(?:^|\s+)\^[a-z\d-]+\s*$/i;

export function sanitizeHTMLToDom(html) {
  const options = {
    RETURN_DOM_FRAGMENT: true,
    ALLOW_UNKNOWN_PROTOCOLS: true,
    FORBID_TAGS: ["style"],
    ADD_ATTR: ["target"],
  };
  return document.importNode(DOMPurify.sanitize(html, options), true);
}

/** A note as Reading view cuts it up: `{ html, lineStart, lineEnd }` for each top-level block, then the footnotes. */
export function sectionsOf(text, options) {
  const tree = parse(text, options);
  const writer = new HtmlWriter(tree, text);
  const sections = tree.children.map((node) => ({
    html: writer.node(node),
    lineStart: node.position.start.line - 1,
    lineEnd: node.position.end.line - 1,
  }));
  const lastLine = sections.at(-1)?.lineEnd;
  sections.push({ html: writer.footnoteList(), lineStart: lastLine, lineEnd: lastLine });
  return sections.filter(({ html }) => html);
}

class HtmlWriter {
  definitions = new Map();
  footnotes = [];

  constructor(tree, text) {
    this.text = text;
    const collect = (node) => {
      if (node.type === "definition" || node.type === "footnoteDefinition")
        this.definitions.set(`${node.type} ${node.identifier}`, node);
      else node.children?.forEach(collect);
    };
    collect(tree);
  }

  node(node) {
    const inner = () => this.children(node.children);
    const wrap = (tag, attrs = "") => `<${tag}${attrs}>${inner()}</${tag}>`;
    const definition = (type) => this.definitions.get(`${type} ${node.identifier}`);
    switch (node.type) {
      case "text":
        return escape(node.value);
      case "html":
        return node.value;
      case "break":
        return "<br>\n";
      case "emphasis":
        return wrap("em");
      case "strong":
        return wrap("strong");
      case "delete":
        return wrap("del");
      case "highlight":
        return wrap("mark");
      case "inlineCode":
        return `<code>${escape(node.value)}</code>`;
      case "inlineMath":
        return `<span class="math math-inline">${escape(node.value)}</span>`;
      case "math":
        return `<div class="math math-block">${escape(node.value)}</div>`;
      case "tag":
        return `<a href="#${escape(node.value)}" class="tag" target="_blank" rel="noopener nofollow">#${escape(node.value)}</a>`;
      case "link":
        return this.link(node.url, inner());
      case "linkReference":
        return this.link(definition("definition")?.url ?? "", inner());
      case "image":
        return this.embed(node.url, node.alt);
      case "imageReference":
        return this.embed(definition("definition")?.url ?? "", node.alt);
      case "wikilink": {
        const target = node.path + (node.heading ? `#${node.heading}` : "");
        const label = node.alias || target.split("#").filter(Boolean).join(" > ");
        return node.embedded ? this.embed(target, label) : this.link(target, escape(label), true);
      }
      case "footnote":
        return this.footnoteRef(node);
      case "footnoteReference":
        return definition("footnoteDefinition")
          ? this.footnoteRef(definition("footnoteDefinition"))
          : escape(node.label);
      case "paragraph": {
        const html = this.line(node);
        return html && `<p dir="auto">${html}</p>`;
      }
      case "heading": {
        const source = this.text.slice(
          node.children[0]?.position?.start.offset ?? 0,
          node.children.at(-1)?.position?.end.offset ?? 0,
        );
        return `<h${node.depth} data-heading="${escape(source)}" dir="auto">${this.line(node)}</h${node.depth}>`;
      }
      case "thematicBreak":
        return "<hr>";
      case "blockquote":
        return `<blockquote dir="auto">\n${this.children(node.children, "\n")}\n</blockquote>`;
      case "code":
        return `<pre><code${node.lang ? ` class="language-${escape(node.lang)}"` : ""}>${escape(node.value)}\n</code></pre>`;
      case "yaml":
        return `<pre class="frontmatter" style="display: none"><code class="language-yaml">${escape(node.value)}</code></pre>`;
      case "list":
        return this.list(node);
      case "table":
        return this.table(node);
      case "callout":
        return this.callout(node);
      default:
        return "";
    }
  }

  children(nodes = [], separator = "") {
    return nodes.map((node) => this.node(node)).join(separator);
  }

  /** Inline content without its block id. */
  line({ children }) {
    const last = children.at(-1);
    return this.children(
      last?.type === "text" ? children.with(-1, { ...last, value: last.value.replace(BLOCK_ID, "") }) : children,
    );
  }

  link(url, html, wiki = false) {
    const internal = wiki || !/^[a-z][\w+.-]*:/i.test(url);
    const href = escape(internal && !wiki ? url.replaceAll("%20", " ") : url);
    const attrs = internal ? `data-href="${href}" class="internal-link"` : 'class="external-link"';
    return `<a ${attrs} href="${href}" target="_blank" rel="noopener nofollow">${html}</a>`;
  }

  embed(url, alt) {
    if (/^(https?|data):/i.test(url)) return `<img src="${escape(url)}" alt="${escape(alt)}">`;
    return `<span alt="${escape(alt)}" src="${escape(url.replaceAll("%20", " "))}" class="internal-embed">${escape(alt)}</span>`;
  }

  list(node) {
    const isTask = (item) => typeof item.checked === "boolean";
    const loose = node.spread || node.children.some((item) => item.spread);
    const items = node.children.map((item) => {
      const line = ` data-line="${item.position.start.line - node.position.start.line}"`;
      const body = item.children
        .map((child) => (child.type === "paragraph" && !loose ? this.line(child) : this.node(child)))
        .join("\n");
      const bullet = node.ordered ? "" : '<span class="list-bullet"></span>';
      if (!isTask(item)) return `<li${line} dir="auto">${bullet}${body}</li>`;
      const box = `<input${line} type="checkbox" class="task-list-item-checkbox"${item.checked ? " checked" : ""}>`;
      return `<li${line} data-task="${escape(item.data?.taskChar?.trim())}" class="task-list-item${item.checked ? " is-checked" : ""}" dir="auto">${bullet}${box}${body}</li>`;
    });
    const tag = node.ordered ? "ol" : "ul";
    const cls = [node.children.some(isTask) && "contains-task-list", !node.ordered && "has-list-bullet"]
      .filter(Boolean)
      .join(" ");
    return `<${tag}${cls && ` class="${cls}"`}${node.start > 1 ? ` start="${node.start}"` : ""}>\n${items.join("\n")}\n</${tag}>`;
  }

  table({ align, children: [head, ...body] }) {
    const cell = (tag, node, i) =>
      `<${tag}${align[i] ? ` align="${align[i]}"` : ""} dir="auto">${this.children(node.children)}</${tag}>`;
    const row = (tag, node) => `<tr>\n${node.children.map((each, i) => cell(tag, each, i)).join("\n")}\n</tr>`;
    return `<table>\n<thead>\n${row("th", head)}\n</thead>\n<tbody>\n${body.map((node) => row("td", node)).join("\n")}\n</tbody>\n</table>`;
  }

  callout({ calloutType, collapsed, children }) {
    const [type, metadata] = calloutType.toLowerCase().split("|");
    const title = children.find((child) => child.type === "calloutTitle");
    const heading = title ? this.children(title.children) : escape(type.charAt(0).toUpperCase() + type.slice(1));
    const body = this.children(
      children.filter((child) => child !== title),
      "\n",
    );
    const fold = collapsed === null ? "" : collapsed ? "-" : "+";
    return (
      `<div data-callout-metadata="${escape(metadata)}" data-callout-fold="${fold}" data-callout="${escape(type)}" class="callout${fold && " is-collapsible"}${collapsed ? " is-collapsed" : ""}">` +
      `<div class="callout-title" dir="auto"><div class="callout-icon"></div><div class="callout-title-inner">${heading}</div></div>` +
      `${body && `<div class="callout-content">\n${body}\n</div>`}</div>`
    );
  }

  footnoteRef(note) {
    if (!this.footnotes.includes(note)) this.footnotes.push(note);
    const n = this.footnotes.indexOf(note) + 1;
    return `<sup data-footnote-id="fnref-${n}" class="footnote-ref" id="fnref-${n}"><a data-footref="${escape(note.identifier ?? `[inline${n - 1}`)}" href="#fn-${n}" class="footnote-link">[${n}]</a></sup>`;
  }

  footnoteList() {
    let html = "";
    for (const [i, note] of this.footnotes.entries()) {
      const back = `<a href="#fnref-${i + 1}" class="footnote-backref footnote-link">↩︎</a>`;
      const body = note.type === "footnote" ? `<p>${this.children(note.children)}</p>` : this.children(note.children);
      html += `<li data-footnote-id="fn-${i + 1}" id="fn-${i + 1}" dir="auto">${body.replace(/(<\/p>)?$/, `${back}$1`)}</li>\n`;
    }
    return html && `<section class="footnotes"><hr><ol>\n${html}</ol></section>`;
  }
}
