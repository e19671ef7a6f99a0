import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { LOCATIONS, SKIP_NGINX, withNginx } from '../support/nginx.ts';
import { freePort } from '../support/postgres-server.ts';
import { startServer } from '../support/server.ts';
import { launchBrowser } from './browser.ts';

const KEY = 'a-key-for-the-browser-tests-only';

describe('behind nginx', { skip: SKIP_NGINX }, async () => {
  const port = await freePort();
  // Pages of localhost may always call, so the browser finds loopback under other names.
  const url = `http://stats.example:${port}/kohorte`;
  const [server, browser] = await Promise.all([
    startServer({ KOHORTE_API_KEYS: `${KEY}:planning:editor`, KOHORTE_PUBLIC_URL: `${url}/` }),
    launchBrowser(['--host-resolver-rules=MAP *.example 127.0.0.1', '--no-proxy-server']),
  ]);
  after(() => Promise.all([browser.close(), server.close()]));

  async function simulateInExplorer() {
    const { page, faults } = await browser.visit(url);
    await page.fill('#token', KEY);
    await page.press('#token', 'Enter');
    await page.locator('#population dd', { hasText: /^74\.\dM/ }).waitFor();
    await page.click('#simulate');
    await page.locator('#forecast dt', { hasText: 'Median of 5,000 paths' }).waitFor();
    return { page, faults };
  }

  test('as documented, the explorer simulates and links to GraphiQL, which subscribes with a token', () =>
    withNginx(LOCATIONS['as documented'], port, server.url, async () => {
      const { page, faults } = await simulateInExplorer();
      const id = await server.as(KEY).simulate({ scenarioId: 'de16-stochastic', paths: 100 });
      await page.getByRole('link', { name: 'GraphiQL' }).click();
      const response = page.locator('.graphiql-response');
      await page.getByRole('button', { name: 'Headers' }).click();
      await page.locator('.graphiql-editor-tool .graphiql-editor:not(.hidden)').click();
      await page.keyboard.insertText(JSON.stringify({ authorization: `Bearer ${KEY}` }));
      await page.click('.graphiql-execute-button');
      await response
        .getByText(/74\d{6}\./)
        .first()
        .waitFor();

      await page.locator('.graphiql-query-editor .graphiql-editor').click();
      await page.keyboard.press('ControlOrMeta+A');
      await page.keyboard.insertText(`subscription Watch { runUpdated(id: "${id}") { status } }`);
      // GraphiQL takes in what is typed after a pause.
      await page.locator('.graphiql-tab', { hasText: 'Watch' }).waitFor();
      await page.waitForFunction("localStorage.getItem('graphiql:headers')");
      await page.click('.graphiql-execute-button');
      await response.getByText('SUCCEEDED').waitFor();
      assert.deepEqual(faults, []);
      await page.close();
    }));

  test('the explorer works without its trailing slash where the proxy strips the prefix', () =>
    withNginx(LOCATIONS['stripping the prefix, without a trailing slash'], port, server.url, async () => {
      const { page, faults } = await simulateInExplorer();
      assert.deepEqual(faults, []);
      await page.close();
    }));

  test('under another name than the public one, the explorer shows the setting to mend', () =>
    withNginx(LOCATIONS['as documented'], port, server.url, async () => {
      const { page } = await browser.visit(url.replace('stats.', 'other.'));
      assert.match(await page.locator('#problem:visible').innerText(), /KOHORTE_PUBLIC_URL/);
    }));
});
