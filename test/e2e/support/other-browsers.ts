/** Drives the installed Firefox (WebDriver BiDi) and WebKitGTK (WebDriver), which Playwright cannot. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { launch, type KeyInput } from 'puppeteer-core';
import { expect } from '@playwright/test';
import { programOnPath } from './browser.js';

export interface OtherBrowser {
  goto(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  /** Runs a function in the page, with JSON arguments and result. */
  evaluate<Result>(run: (...args: string[]) => Result, ...args: string[]): Promise<Awaited<Result>>;
  clickAt(x: number, y: number): Promise<unknown>;
  /** A line feed stands for Enter, and a tab for Tab. */
  type(text: string): Promise<unknown>;
  screenshot(): Promise<Buffer>;
  close(): Promise<unknown>;
}

const WINDOW = { width: 1440, height: 900 };

const firefoxPath = [
  process.env.FIREFOX_PATH,
  programOnPath('firefox-esr'),
  programOnPath('firefox'),
  '/Applications/Firefox.app/Contents/MacOS/firefox',
].find((path) => path && existsSync(path));

/** `origin` is the test's own server. It is also made Firefox's proxy, so that no request of Firefox's leaves the machine. */
async function startFirefox(origin: URL): Promise<OtherBrowser> {
  const browser = await launch({
    browser: 'firefox',
    executablePath: firefoxPath,
    defaultViewport: WINDOW,
    timeout: 120_000,
    extraPrefsFirefox: {
      'network.proxy.type': 1,
      'network.proxy.http': origin.hostname,
      'network.proxy.http_port': Number(origin.port),
      'network.proxy.ssl': origin.hostname,
      'network.proxy.ssl_port': Number(origin.port),
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
      'network.dns.disabled': true,
    },
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (run, ...args) => page.evaluate(run, ...args),
    clickAt: (x, y) => page.mouse.click(x, y),
    async type(text) {
      for (const key of text) await page.keyboard.press(({ '\n': 'Enter', '\t': 'Tab' }[key] ?? key) as KeyInput);
    },
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function startWebKit(): Promise<OtherBrowser> {
  const port = await freePort();
  const screen = `-screen 0 ${WINDOW.width}x${WINDOW.height + 100}x24`;
  const driver = spawn('xvfb-run', ['-a', '-s', screen, 'WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
    env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: '1', NO_AT_BRIDGE: '1' },
  });
  const stopDriver = () => process.kill(-driver.pid!);

  async function send(method: string, path: string, body?: object) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(60_000),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  let session: string;
  try {
    await expect(() => send('GET', '/status')).toPass({ timeout: 60_000 });
    // Without a window manager, a request to resize the window is never answered. So it starts at its size.
    const options = { args: ['--automation', `--geometry=${WINDOW.width}x${WINDOW.height + 40}`] };
    const capabilities = { alwaysMatch: { 'webkitgtk:browserOptions': options } };
    session = `/session/${(await send('POST', '/session', { capabilities })).sessionId}`;
  } catch (error) {
    stopDriver();
    throw error;
  }
  const post = (path: string, body = {}) => send('POST', session + path, body);

  return {
    goto: (url) => post('/url', { url }),
    reload: () => post('/refresh'),
    evaluate: (run, ...args) => post('/execute/sync', { script: `return (${run})(...arguments)`, args }),
    clickAt(x, y) {
      const move = { type: 'pointerMove', x: Math.round(x), y: Math.round(y) };
      const actions = [move, { type: 'pointerDown', button: 0 }, { type: 'pointerUp', button: 0 }];
      return post('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
    },
    async type(text) {
      const element = Object.values(await send('GET', `${session}/element/active`))[0];
      await post(`/element/${element}/value`, { text: text.replaceAll('\n', '\ue007').replaceAll('\t', '\ue004') });
    },
    screenshot: async () => Buffer.from(await send('GET', `${session}/screenshot`), 'base64'),
    close: () => send('DELETE', session).finally(stopDriver),
  };
}

export const OTHER_BROWSERS = [
  { name: 'Firefox', isInstalled: firefoxPath !== undefined, start: startFirefox },
  {
    name: 'WebKit',
    isInstalled: ['WebKitWebDriver', 'xvfb-run'].every((name) => programOnPath(name)),
    start: startWebKit,
  },
];
