export { exampleSitesPath, hexagonalSites, type HexagonalSitesOptions } from "./examples.js";
export { planNetwork, type PlanOptions } from "./plan.js";
export { readSites, type ReadSitesOptions, type SiteFile } from "./read-sites.js";
export type { Interferer, Plan, ServiceArea, SiteResult } from "./results.js";
export { siteLoad } from "./site-load.js";
export type { Notice, Site } from "./site.js";
