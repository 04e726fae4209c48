// What a paragraph's or a run's properties mean in Markdown. Styles are found by name, since their ids are translated.
import { LOOK } from "../word/flow";
import { childOf, descendants, type XmlNode } from "./unpack";

export interface ParagraphKind {
  /** 0 if it is none. */
  heading: number;
  list: "bullet" | "number" | null;
}

const SWITCHES = [
  ["b", LOOK.bold],
  ["i", LOOK.italic],
  ["strike", LOOK.struck],
] as const;

export const propertyValue = (node: XmlNode | undefined, name: string): string | undefined =>
  childOf(node, name)?.attributes.val;

export const isOn = (value: string | undefined): boolean => !["0", "false", "off"].includes(value ?? "");

export class WordStyles {
  readonly #styles: Map<string | undefined, XmlNode>;
  readonly #levels = new Map<string | undefined, XmlNode[]>();

  constructor(styles: XmlNode | undefined, numbering: XmlNode | undefined) {
    this.#styles = new Map(descendants(styles, "style").map((style) => [style.attributes.styleId, style]));
    const abstracts = new Map(
      descendants(numbering, "abstractNum").map((each) => [each.attributes.abstractNumId, each]),
    );
    for (const list of descendants(numbering, "num"))
      this.#levels.set(list.attributes.numId, descendants(abstracts.get(propertyValue(list, "abstractNumId")), "lvl"));
  }

  kindOf(properties: XmlNode | undefined): ParagraphKind {
    const style = this.#styles.get(propertyValue(properties, "pStyle"));
    const heading = Number(/^heading ([1-6])$/i.exec(propertyValue(style, "name") ?? "")?.[1] ?? 0);
    const numbered = childOf(properties, "numPr") ?? childOf(childOf(style, "pPr"), "numPr");
    const level = this.#levels.get(propertyValue(numbered, "numId"))?.[Number(propertyValue(numbered, "ilvl") ?? 0)];
    if (heading || !level) return { heading, list: null };
    return { heading, list: propertyValue(level, "numFmt") === "bullet" ? "bullet" : "number" };
  }

  /** The run's own emphasis, or that of its character style. What its paragraph's style gives it is no emphasis. */
  lookOf(properties: XmlNode | undefined): number {
    const ofStyle = childOf(this.#styles.get(propertyValue(properties, "rStyle")), "rPr");
    return SWITCHES.reduce((look, [name, bit]) => {
      const setting = childOf(properties, name) ?? childOf(ofStyle, name);
      return setting && isOn(setting.attributes.val) ? look | bit : look;
    }, 0);
  }
}
