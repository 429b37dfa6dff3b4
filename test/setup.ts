import fc from "fast-check";

fc.configureGlobal({ seed: 2000, numRuns: 40 });
