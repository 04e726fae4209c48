// A reviewer who edits a .docx as XML, the way Word writes it.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

export const partsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, content]) => [path, strFromU8(content)]));

const run = (text, properties = "", tag = "w:t") =>
  text &&
  `<w:r>${properties}<${tag} xml:space="preserve">${text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</${tag}></w:r>`;

export class Reviewer {
  #id = 5000;

  constructor(bytes, author = "Bo") {
    this.parts = partsOf(bytes);
    this.author = author;
  }

  get bytes() {
    return zipSync(Object.fromEntries(Object.entries(this.parts).map(([path, text]) => [path, strToU8(text)])));
  }

  get signed() {
    return `w:id="${this.#id++}" w:author="${this.author}" w:date="2027-01-05T10:30:00Z"`;
  }

  /** Replaces the first match in the body, or else in the footnotes. */
  patch(pattern, replacement) {
    const path = ["word/document.xml", "word/footnotes.xml", "word/commentsExtended.xml"].find(
      (each) => this.parts[each].replace(pattern, "") !== this.parts[each],
    );
    if (!path) throw new Error(`The file has no ${pattern}`);
    this.parts[path] = this.parts[path].replace(pattern, replacement);
    return this;
  }

  /** Gives the words between ‹ and › of one run to `rewrite`, with that run's properties. */
  at(marked, rewrite) {
    const [before, words, after] = marked.split(/[‹›]/).map((text) => text.replace(/[.*+?()[\]$\\]/g, "\\$&"));
    const pattern = new RegExp(
      `<w:r>(<w:rPr>(?:(?!</w:rPr>).)*</w:rPr>)?<w:t xml:space="preserve">([^<]*?${before})(${words})(${after}[^<]*)</w:t></w:r>`,
    );
    return this.patch(
      pattern,
      (_, properties = "", head, own, tail) => run(head, properties) + rewrite(own, properties) + run(tail, properties),
    );
  }

  inserted = (text, properties) => text && `<w:ins ${this.signed}>${run(text, properties)}</w:ins>`;
  deleted = (text, properties) => text && `<w:del ${this.signed}>${run(text, properties, "w:delText")}</w:del>`;

  replace(marked, text) {
    return this.at(marked, (old, properties) => this.deleted(old, properties) + this.inserted(text, properties));
  }

  replaceUntracked(marked, text) {
    return this.at(marked, (_, properties) => run(text, properties));
  }

  restyle(marked, properties) {
    return this.at(marked, (words, was) =>
      run(words, `<w:rPr>${properties}<w:rPrChange ${this.signed}>${was || "<w:rPr/>"}</w:rPrChange></w:rPr>`),
    );
  }

  /** Presses Enter, and types in the new paragraph. */
  split(marked, text = "") {
    const xml = this.parts["word/document.xml"];
    const properties = /<w:pPr>.*?<\/w:pPr>/.exec(
      xml.slice(xml.lastIndexOf("<w:p>", xml.indexOf(marked.replace(/[‹›]/g, "")))),
    )[0];
    this.at(marked, () => `<split/></w:p><w:p>${properties}${this.inserted(text)}`);
    return this.#flagParagraph("<split/>", "ins").patch("<split/>", "");
  }

  /** Deletes the end of the paragraph that holds some words. */
  join(words) {
    return this.#flagParagraph(words, "del");
  }

  comment(marked, text, parent) {
    const id = this.#id++;
    const paragraph = `2000${id}`;
    if (marked)
      this.at(
        marked,
        (words, properties) =>
          `<w:commentRangeStart w:id="${id}"/>${run(words, properties)}<w:commentRangeEnd w:id="${id}"/><w:r><w:commentReference w:id="${id}"/></w:r>`,
      );
    const append = (path, root, xml) =>
      (this.parts[path] = this.parts[path].replace(
        new RegExp(`/>$|</${root}>$`),
        (end) => `${end === "/>" ? ">" : ""}${xml}</${root}>`,
      ));
    append(
      "word/comments.xml",
      "w:comments",
      `<w:comment ${this.signed.replace(/\d+/, id)}><w:p w14:paraId="${paragraph}">${run(text)}</w:p></w:comment>`,
    );
    append(
      "word/commentsExtended.xml",
      "w15:commentsEx",
      `<w15:commentEx w15:paraId="${paragraph}"${parent ? ` w15:paraIdParent="${parent}"` : ""}/>`,
    );
    return this;
  }

  /** Answers the file's first comment. */
  reply(text) {
    return this.comment(null, text, /paraId="(\w+)"/.exec(this.parts["word/comments.xml"])[1]);
  }

  #flagParagraph(words, name) {
    const xml = this.parts["word/document.xml"];
    const end = xml.lastIndexOf("</w:pPr>", xml.indexOf(words));
    this.parts["word/document.xml"] = `${xml.slice(0, end)}<w:rPr><w:${name} ${this.signed}/></w:rPr>${xml.slice(end)}`;
    return this;
  }
}
