const MEGABYTE = 1024 * 1024;

/** What the readers refuse; docs/limits.md states these. */
export const LIMITS = {
  fileBytes: 1024 * MEGABYTE,
  schemaBytes: 32 * MEGABYTE,
  /** One instance, or one stretch of text that is kept uninterpreted. */
  recordBytes: 64 * MEGABYTE,
  /** Aggregates and typed values inside one another. */
  nesting: 100,
  /** Faults of one severity that reading lists; the rest are counted. */
  reportedFaults: 1000,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}

/** The refusal of a file by its size alone, which can be made before reading it. */
export function oversizeMessage(size: number, limit: number): string | undefined {
  if (size <= limit) return undefined;
  return `The file has ${megabytes(size)}, which is over the file size limit of ${megabytes(limit)}`;
}
