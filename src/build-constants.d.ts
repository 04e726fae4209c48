/** A hash of the parser's source, set by the build. Marks that another parser cached are not used. */
declare const PARSER_VERSION: string;
