// Apart from the schema, so that the checker can write an export without loading zod.
export const EXPORT_FORMAT = "lacuna-kernel-export";
export const EXPORT_VERSION = 1;
