export { siteMap, type SiteMapOptions } from "./site-map.js";
