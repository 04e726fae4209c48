// The part of saxen that is used. The library ships no types.
declare module "saxen" {
  export class Parser {
    on(event: "openTag", listener: (name: string, attributes: () => Record<string, string> | false) => void): void;
    on(event: "closeTag", listener: () => void): void;
    on(event: "text" | "cdata", listener: (text: string) => void): void;
    /** Throws if the XML is malformed. */
    write(xml: string): void;
    /** Throws if the XML is incomplete. */
    end(): void;
  }
}
