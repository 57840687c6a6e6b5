/**
 * The channels on which the worker announces changes. They are separate, so that a progress update reruns no view's
 * query.
 */
export const CHANNELS = { contents: 'data', problems: 'data-problems', status: 'data-status' } as const;
