export * as diagram from "./diagram/api.js";
