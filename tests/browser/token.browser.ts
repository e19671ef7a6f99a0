import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { startServer } from '../support/server.ts';
import { launchBrowser } from './browser.ts';

const KEY = 'a-key-for-the-browser-tests-only';
const [server, browser] = await Promise.all([
  startServer({ KOHORTE_API_KEYS: `${KEY}:planning:editor` }),
  launchBrowser(),
]);
after(() => Promise.all([browser.close(), server.close()]));

test('the explorer asks for a token, and uses it for queries and subscriptions', async () => {
  const { page, faults } = await browser.visit(server.url);
  await page.fill('#token', KEY);
  await page.press('#token', 'Enter');
  await page.locator('#population dd', { hasText: /^74\.\dM/ }).waitFor();
  await page.click('#simulate');
  await page.locator('#forecast dt', { hasText: 'Median of 5,000 paths' }).waitFor();
  assert.ok(!page.url().includes(KEY));
  assert.deepEqual(faults, []);
  await page.close();
});

test('GraphiQL works offline, and runs its first example once it has a token', async () => {
  const { page, faults } = await browser.visit(`${server.url}/graphql`);
  const response = page.locator('.graphiql-response');
  await page.click('.graphiql-execute-button');
  await response.getByText('UNAUTHENTICATED').waitFor();
  await page.getByRole('button', { name: 'Headers' }).click();
  await page.locator('.graphiql-editor-tool .graphiql-editor:not(.hidden)').click();
  await page.keyboard.insertText(JSON.stringify({ authorization: `Bearer ${KEY}` }));
  await page.click('.graphiql-execute-button');
  await response
    .getByText(/74\d{6}\./)
    .first()
    .waitFor();
  assert.deepEqual(faults, []);
});
