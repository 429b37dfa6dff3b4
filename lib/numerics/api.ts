export { InputError } from "./checks.js";
export { fromDb, toDb } from "./decibels.js";
export { normalTail } from "./normal.js";
export { findRoot } from "./roots.js";
export { linspace, logspace } from "./sequences.js";
