export * as radio from "./models.js";
