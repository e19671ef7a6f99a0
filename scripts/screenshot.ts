// Retakes the README's picture of the explorer. Build first.
import { fileURLToPath } from 'node:url';
import { launchBrowser, settled } from '../tests/browser/browser.ts';
import { startServer } from '../tests/support/server.ts';

const [server, browser] = await Promise.all([startServer(), launchBrowser()]);
try {
  const { page } = await browser.visit(`${server.url}/?year=2050`, { deviceScaleFactor: 1.5 });
  await page.click('#simulate');
  await page.locator('#forecast dd').first().waitFor();
  await settled(page);
  await page.setViewportSize({
    width: 1440,
    height: await page.evaluate<number>('document.body.scrollHeight'),
  });
  await page.screenshot({ path: fileURLToPath(new URL('../docs/explorer.png', import.meta.url)) });
} finally {
  await Promise.all([browser.close(), server.close()]);
}
