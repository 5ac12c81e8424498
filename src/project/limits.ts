/** Each is far above real use. Past one comes a quick refusal. docs/limits.md lists them. */
export const LIMITS = {
  fileBytes: 32 * 2 ** 20,
  requestBytes: 64 * 2 ** 20,
  bracketDepth: 100_000,
  /** Of a normal form that is computed in order to be shown. */
  termNodes: 2_000_000,
} as const;
