export const DEFAULT_TEMPLATE = "- {{text}} ({{link}})\n\t- {{comments}}";
