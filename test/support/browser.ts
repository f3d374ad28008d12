import { accessSync, constants, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Browser, BrowserContext, Page, ViewportSize } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
/** Without these, Chromium calls its maker at every start. */
const OFFLINE = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];
const NO_BROWSER =
  'There is no Chromium on the PATH. Install one (apt-get install chromium), or set CHROMIUM to its path.';

export interface Screen {
  readonly viewport?: ViewportSize;
  readonly colorScheme?: 'light' | 'dark';
}

export interface TestPage {
  readonly page: Page;
  /** Uncaught exceptions and `console.error` messages, so far. */
  readonly errors: readonly string[];
}

/**
 * Call it at the top of a test file or a `describe`: the tests there share one Chromium, and are skipped if there is none.
 * Inside a test, the function that it returns opens a URL in a fresh tab, which closes when the test ends.
 */
export function useBrowser(): (url: string, screen?: Screen) => Promise<TestPage> {
  const executablePath = findChromium();
  let browser: Browser;
  let window: BrowserContext;
  let home: string | undefined;

  beforeAll(async () => {
    if (executablePath === undefined) return;
    const { chromium } = await import('playwright-core');
    home = mkdtempSync(join(tmpdir(), 'kdd-chromium-'));
    const env = { ...process.env, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home };
    browser = await chromium.launch({ executablePath, env, args: ['--disable-gpu', ...OFFLINE] });
    // A window takes a second of processor time to open, and a blank tab keeps this one from closing between tests.
    window = await browser.newContext();
    await window.newPage();
  });
  beforeEach(({ skip }) => skip(executablePath === undefined, NO_BROWSER));
  afterAll(async () => {
    await browser?.close();
    if (home !== undefined) rmSync(home, { recursive: true, force: true });
  });

  return async (url, { viewport, colorScheme } = {}) => {
    const page = await window.newPage();
    onTestFinished(() => page.close());
    if (viewport) await page.setViewportSize(viewport);
    if (colorScheme) await page.emulateMedia({ colorScheme });
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(url);
    return { page, errors };
  };
}

function findChromium(): string | undefined {
  const { CHROMIUM, PATH = '' } = process.env;
  return CHROMIUM || NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))).find(canRun);
}

function canRun(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
