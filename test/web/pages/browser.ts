import { chromium } from 'playwright-core';
import { later } from '../../support/cleanup.js';
import { programs } from '../../support/daemons.mjs';

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

export async function launchChromium() {
  const browser = await chromium.launch({
    executablePath: programs.chromium,
    args: [...QUIET, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  later(() => browser.close());
  return browser;
}

/** A tab with cookies of its own. `faults` gathers script errors, breaches of the CSP, and requests to other hosts. */
export async function newTab(browser, { url }, options = {}) {
  const context = await browser.newContext({ baseURL: url, ...options });
  later(() => context.close());
  const faults = [];
  await context.route(
    ({ protocol, hostname }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
    (route) => {
      faults.push(`Request to ${route.request().url()}`);
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
  return { page, faults };
}

export async function signIn(page, { email, password }) {
  await page.getByLabel('E-mail').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
}
