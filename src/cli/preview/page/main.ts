import type { Warning } from '../../../pdf/base/errors.js';
import type { Status } from '../protocol.js';
import { byId, element } from './dom.js';
import { Inspector } from './inspector.js';
import { Viewer } from './viewer.js';

const MOST_LISTED_WARNINGS = 100;

const zoom = byId<HTMLSelectElement>('zoom');
const viewer = new Viewer(byId('pages'), () => zoom.value);
const inspector = new Inspector(viewer);

let latest: Status | undefined;
let shownVersion: string | undefined;
let work = Promise.resolve();

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function showError(error: Warning | undefined): void {
  const panel = byId('error');
  panel.hidden = !error;
  if (error) panel.replaceChildren(element('strong', error.code), element('p', error.message), error.hint);
}

function showWarnings(warnings: readonly Warning[]): void {
  const panel = byId('warnings');
  const [summary, list] = panel.children;
  panel.hidden = warnings.length === 0;
  summary.textContent = counted(warnings.length, 'warning');
  list.replaceChildren(
    ...warnings
      .slice(0, MOST_LISTED_WARNINGS)
      .map(({ message, hint }) => element('li', `${message} ${hint}`)),
  );
}

/** One change of the pages at a time. */
function enqueue(task: () => Promise<void>): void {
  work = work
    .then(task)
    .then(() => inspector.refresh())
    .catch((error: unknown) =>
      showError({ code: 'preview-failed', message: String(error), hint: 'Reload this page.' }),
    );
}

/** Shows the newest status, so those that came while it was busy are passed over. */
async function catchUp(): Promise<void> {
  if (!latest) return;
  const { source, busy, error, document: made } = latest;
  document.title = `${source} – Quoin`;
  byId('source').textContent = source;
  if (made && made.version !== shownVersion) {
    await viewer.open(await (await fetch('document.pdf')).arrayBuffer(), made.password);
    shownVersion = made.version;
    showWarnings(made.warnings);
  }
  showError(error);
  byId('state').textContent = busy ? 'Rendering…' : counted(viewer.pageCount, 'page');
}

const events = new EventSource('events');
events.addEventListener('message', ({ data }) => {
  latest = JSON.parse(data);
  enqueue(catchUp);
});
events.addEventListener('error', () => {
  byId('state').textContent = 'Disconnected: run quoin preview again';
});

let resizing: ReturnType<typeof setTimeout> | undefined;
addEventListener('resize', () => {
  clearTimeout(resizing);
  resizing = setTimeout(() => enqueue(() => viewer.rescale()), 150);
});
zoom.addEventListener('change', () => enqueue(() => viewer.rescale()));
