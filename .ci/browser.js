// Finds a browser for the tests, or gets one.
import { existsSync } from 'node:fs';
import { browserOptions, installedBrowsers } from '../test/e2e/support/browser.js';
import { say, stop, succeeds } from './setup.js';

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;

/** Returns the path of a Chromium or Chrome that has been seen to start. */
export async function provideBrowser() {
  const { chromium } = await import('@playwright/test');
  const findWorking = async () => {
    const candidates = process.env.CHROMIUM_PATH
      ? [process.env.CHROMIUM_PATH]
      : [...installedBrowsers(), chromium.executablePath()];
    for (const path of candidates.filter((candidate) => existsSync(candidate))) {
      if (await starts(chromium, path)) return path;
    }
    return undefined;
  };

  let path = await findWorking();
  if (!path && process.env.CHROMIUM_PATH)
    stop(`CHROMIUM_PATH is ${process.env.CHROMIUM_PATH}, but no browser starts from there.`);
  if (!path) {
    say("No Chromium or Chrome is installed. Downloading Playwright's Chromium");
    succeeds('npx', ['playwright', 'install', '--no-shell', 'chromium'], { timeout: DOWNLOAD_TIMEOUT_MS });
    path = await findWorking();
  }
  if (!path && process.getuid?.() === 0) {
    say("That gave no working browser. Installing Debian's chromium package");
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    succeeds('apt-get', ['update', '-qq'], { env });
    succeeds('apt-get', ['install', '-y', '-qq', 'chromium', 'fonts-liberation'], { env });
    path = await findWorking();
  }
  if (!path) stop('The browser tests need Chromium or Chrome. Install one, or set CHROMIUM_PATH to it.');
  say(`Using the browser ${path}`);
  return path;
}

async function starts(chromium, executablePath) {
  try {
    const browser = await chromium.launch({ ...browserOptions(), executablePath });
    await browser.close();
    return true;
  } catch (error) {
    console.log(`${executablePath} does not start: ${error.message.split('\n')[0]}`);
    return false;
  }
}
