// jstat ships no types. These are the parts that the library calls.
declare module "jstat" {
  const jStat: {
    mean(values: readonly number[]): number;
    stdev(values: readonly number[], sample?: boolean): number;
    beta: { inv(p: number, a: number, b: number): number };
    studentt: { inv(p: number, degreesOfFreedom: number): number };
    normal: { pdf(x: number, mean: number, deviation: number): number };
    lognormal: { pdf(x: number, logMean: number, logDeviation: number): number };
  };
  export default jStat;
}
