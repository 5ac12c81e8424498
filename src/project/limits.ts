/** Each is far above real use. Past one comes a quick refusal. docs/limits.md lists them. */
export const LIMITS = {
  fileBytes: 32 * 2 ** 20,
  requestBytes: 64 * 2 ** 20,
} as const;
