import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

export const INSTALL_COMMAND = 'npx playwright-core install chromium';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** The path of a Chrome or Chromium that is already on this machine. */
export function installedBrowser() {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const onPath = folders.flatMap((folder) => COMMANDS.map((command) => path.join(folder, command)));
  const named = process.env.PORTOLAN_BROWSER ?? process.env.CHROME_PATH;
  return (named ? [named] : [...onPath, ...USUAL_PLACES, chromium.executablePath()]).find(existsSync);
}

export function launchBrowser(executablePath = installedBrowser()) {
  return chromium.launch({ executablePath, args: QUIET_FLAGS });
}
