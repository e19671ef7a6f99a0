import { existsSync } from 'node:fs';
import { type BrowserContextOptions, chromium, type Page } from 'playwright-core';

const INSTALLED = ['/usr/bin/chromium', '/usr/bin/chromium-browser'].find((path) => existsSync(path));
const TIMEOUT_MS = 20_000;

export const DESKTOP = { width: 1440, height: 900 };
export const PHONE = { width: 375, height: 720 };

/** CHROMIUM names the program. Otherwise it is the system's Chromium, or else Google Chrome. */
export async function launchBrowser(args: string[] = []) {
  const executablePath = process.env.CHROMIUM ?? INSTALLED;
  const browser = await chromium.launch({
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    // Emulating a graphics card is slower than drawing without one.
    args: ['--disable-gpu', '--disable-software-rasterizer', ...args],
  });
  return {
    close: () => browser.close(),
    /** A new visitor. `faults` gathers uncaught errors, policy violations and requests to other hosts, which are blocked. */
    async visit(url: string, options: BrowserContextOptions = {}) {
      const page = await browser.newPage({ viewport: DESKTOP, ...options });
      const faults: string[] = [];
      page.setDefaultTimeout(TIMEOUT_MS);
      page.on('pageerror', ({ message }) => faults.push(message));
      page.on(
        'console',
        (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()),
      );
      await page.route(
        ({ origin }) => origin !== new URL(url).origin,
        (route) => {
          faults.push(`Request to ${route.request().url()}`);
          return route.abort();
        },
      );
      await page.goto(url);
      return { page, faults };
    },
  };
}

/** Waits until no card of the explorer is loading. */
export async function settled(page: Page) {
  await page.locator('.card[aria-busy]').first().waitFor();
  await page.locator('.card[aria-busy="true"]').first().waitFor({ state: 'detached' });
}
