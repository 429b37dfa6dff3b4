export { printedValue } from "./printed.js";
