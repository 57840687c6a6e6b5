/** The names under which the worker announces changes. They are apart so that progress reruns no view's query. */
export const CHANNELS = { contents: 'data', problems: 'data-problems', status: 'data-status' } as const;
