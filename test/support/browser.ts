import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { describeWith } from './programs.js';
import { startUi } from './ui.js';

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** `define` gets a way to open the page on a server of its own. */
export function describePage(title, define) {
  describeWith(['chromium', 'chromium-browser', 'google-chrome'], title, (executablePath) => {
    let browser;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    });
    afterAll(() => browser.close());

    /** The test fails on any console error but the `expected`, and on any request that leaves the server. */
    define(async (hash, { expected = /^$/, cwd, server, ...device } = {}) => {
      const ui = await startUi(cwd, 0, server);
      const page = await browser.newPage(device);
      const problems = [];
      page.setDefaultTimeout(60_000);
      page.on(
        'console',
        (message) => message.type() === 'error' && !expected.test(message.text()) && problems.push(message.text()),
      );
      page.on('pageerror', (error) => problems.push(error.message));
      page.on('request', (request) => request.url().startsWith(ui.origin) || problems.push(request.url()));
      onTestFinished(async () => {
        await page.close();
        expect(problems).toEqual([]);
      });
      await page.goto(ui.url + hash);
      const figure = async (label) =>
        Number((await page.locator(`dt:text-is("${label}") + dd`).first().textContent()).replaceAll(',', ''));
      const click = (name) => page.getByRole('button', { name, exact: true }).click();
      const see = (text) => page.getByText(text).first().waitFor();
      const download = async (name) => {
        const link = page.getByRole('link', { name, exact: true });
        const [file] = await Promise.all([page.waitForEvent('download'), link.click()]);
        return file.path();
      };
      const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
      return { ui, page, figure, click, see, download, overflow };
    });
  });
}
