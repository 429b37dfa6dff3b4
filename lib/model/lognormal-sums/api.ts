export * as lognormalSums from "./methods.js";
