// The helpers of division by `m + 1`: `n` is counted down, and `j` is left of the current round.

export const divisionHelper = (k: bigint, m: bigint, n: bigint, j: bigint): bigint =>
  n <= j ? k : k + 1n + (n - j - 1n) / (m + 1n);

export const modulusHelper = (k: bigint, m: bigint, n: bigint, j: bigint): bigint =>
  n <= j ? k + n : (n - j - 1n) % (m + 1n);
