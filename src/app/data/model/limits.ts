/** The largest file that the app opens. A browser tab has far less memory to give than the command line. */
export const APP_FILE_BYTES = 300 * 1024 * 1024;

/** A dataset with more instances takes too long to search at each keystroke, and keeps the workers busy as it opens. */
export const LARGE_DATASET = 5000;
