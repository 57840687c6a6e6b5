import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export function programOnPath(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** Those on the PATH, then those where macOS and Windows install them. */
export function installedBrowsers() {
  const { PROGRAMFILES, LOCALAPPDATA } = process.env;
  return [
    ...NAMES.flatMap((name) => programOnPath(name) ?? []),
    ...['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...[PROGRAMFILES, LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
  ].filter((path) => existsSync(path));
}

/** The browser in CHROMIUM_PATH, or else an installed one, or else Playwright's own. */
export function browserOptions() {
  return {
    executablePath: process.env.CHROMIUM_PATH || installedBrowsers()[0],
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--no-first-run',
      '--disable-quic',
    ],
  };
}
