import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from 'playwright-core';

export const INSTALL_COMMAND = 'npx playwright-core install chromium';

const REGISTRY_PACKAGE = '@sparticuz/chromium@153';
const PACKED_FILES = 'node_modules/@sparticuz/chromium/bin';

/** The headless shell comes first: it opens a page in half the time. */
const COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const QUIET_FLAGS = [
  // An emulated GPU takes more of a small machine than the tests do.
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** The path of a Chrome or Chromium that is already on this machine. */
export function installedBrowser() {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  const named = process.env.PORTOLAN_BROWSER ?? process.env.CHROME_PATH;
  return (named ? [named] : [...onPath, ...USUAL_PLACES, chromium.executablePath()]).find(existsSync);
}

/** A headless Chromium for Linux that is published on npm, fetched once. `undefined` if it does not run here. */
export function registryBrowser(home = path.resolve(import.meta.dirname, '../../node_modules/.cache/chromium')) {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const executable = path.join(home, 'chromium');
  try {
    if (!existsSync(executable)) fetchBrowser(home);
    // Fails where the system lacks the libraries that Chromium needs.
    execFileSync(executable, ['--version'], { stdio: 'ignore' });
    return executable;
  } catch {
    return undefined;
  }
}

function fetchBrowser(home) {
  mkdirSync(path.dirname(home), { recursive: true });
  const work = mkdtempSync(`${home}-`);
  try {
    const options = ['--prefix', work, '--ignore-scripts', '--no-audit', '--fetch-retries=0'];
    execFileSync('npm', ['install', ...options, REGISTRY_PACKAGE], { cwd: work, stdio: 'ignore', timeout: 120_000 });
    const unpacked = path.join(work, 'browser');
    const read = (name) => brotliDecompressSync(readFileSync(path.join(work, PACKED_FILES, `${name}.br`)));
    mkdirSync(unpacked);
    writeFileSync(path.join(unpacked, 'chromium'), read('chromium'), { mode: 0o755 });
    execFileSync('tar', ['-xf', '-', '-C', unpacked], { input: read('swiftshader.tar') });
    // Another test file may have finished first.
    if (!existsSync(home)) renameSync(unpacked, home);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

export function launchBrowser(executablePath = installedBrowser()) {
  return chromium.launch({ executablePath, args: QUIET_FLAGS });
}
