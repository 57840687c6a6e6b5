/**
 * The addresses of the bundled modules' laid-out pages, by `hashOfPage`. The build replaces this module with one that
 * lists them (.ci/prebuilt-layouts.js). Under the development server there are none.
 */
export const PREBUILT_FILES: Readonly<Record<string, string>> = {};
