import { chromium } from 'playwright-core';
import { run } from './tools.js';

const OFFLINE = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The Chromium that $CHROMIUM names, or the one on the PATH. */
export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? run('which', ['chromium']).stdout.trim();
  return chromium.launch({ executablePath, args: [...OFFLINE, '--disable-gpu', '--no-first-run'] });
}
