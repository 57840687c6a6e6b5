/** The largest file that the app opens. A browser tab has far less memory to give than the command line. */
export const APP_FILE_BYTES = 300 * 1024 * 1024;

/** Up to `usual` instances the graph shows the whole dataset, unless the user says otherwise; beyond `most`, never. */
export const WHOLE_GRAPH = { usual: 16, most: 200 };

/** A dataset with more instances takes too long to search at each keystroke, and keeps the workers busy as it opens. */
export const LARGE_DATASET = 5000;
