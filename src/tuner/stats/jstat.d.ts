declare module 'jstat' {
  const jStat: {
    sum(values: readonly number[]): number;
    median(values: readonly number[]): number;
    stdev(values: readonly number[], ofSample: boolean): number;
    studentt: { inv(probability: number, degrees: number): number };
    gamma: { inv(probability: number, shape: number, scale: number): number };
    beta: { inv(probability: number, alpha: number, beta: number): number };
    normal: Record<'inv' | 'cdf', (value: number, mean: number, deviation: number) => number>;
    percentile(values: readonly number[], share: number): number;
  };
  export default jStat;
}
