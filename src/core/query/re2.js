// regex.ts reaches re2js through this file. Requiring the package itself would bundle its CommonJS build as a second copy.
export { RE2JS } from "re2js";
