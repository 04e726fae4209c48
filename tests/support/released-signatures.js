/** What 1356f0e wrote, with each change signed as it is now: in the user's comment style. CHANGELOG.md says so. */
export const withHiddenSignatures = (expected) =>
  JSON.parse(JSON.stringify(expected).replace(/\{>>([^"<]+ \(TODAY\): )<<\}/g, "%%$1%%"));
