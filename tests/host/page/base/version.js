const RELEASES = new Map([
  ["1.13", "1.13.1"],
  ["1.14", "1.14.4"],
]);

export let apiVersion;
export const requireApiVersion = (version) => apiVersion.localeCompare(version, "en", { numeric: true }) >= 0;

/** Chooses which Obsidian the host stands in for. The style sheets go by the class. */
export function setVersion(version = "1.14") {
  apiVersion = RELEASES.get(version);
  if (!apiVersion) throw new Error(`The version must be "1.13" or "1.14", not ${JSON.stringify(version)}`);
  document.body.addClass(`host-${version.replace(".", "-")}`);
}
