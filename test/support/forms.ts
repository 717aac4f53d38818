import { openWithPdfjs } from './pdfjs.js';

/** The widgets that pdf.js finds, in page order, each with its `page`. */
export async function pdfjsWidgets(bytes: Uint8Array) {
  const document = await openWithPdfjs(bytes);
  const widgets = [];
  for (let page = 1; page <= document.numPages; page++) {
    const annotations = await (await document.getPage(page)).getAnnotations({ intent: 'any' });
    widgets.push(
      ...annotations.filter(({ subtype }) => subtype === 'Widget').map((widget) => ({ ...widget, page })),
    );
  }
  await document.destroy();
  return widgets;
}

/** What a viewer holds in each field, and what it shows there. */
export type SandboxResult = Record<string, { value?: unknown; formattedValue?: string }>;

/** Types values into a form whose scripts run in pdf.js's own sandbox. */
export async function typeInPdfjs(bytes: Uint8Array, typed: Record<string, string>): Promise<SandboxResult> {
  const document = await openWithPdfjs(bytes);
  const objects = await document.getFieldObjects();
  const calculationOrder = await document.getCalculationOrderIds();
  await document.destroy();
  const names = new Map(
    Object.entries(objects).flatMap(([name, parts]) => parts.map(({ id }) => [id, name])),
  );
  const result: SandboxResult = {};
  const window = {
    console,
    CustomEvent,
    setTimeout: () => 0,
    clearTimeout() {},
    alert(message) {
      throw new Error(message);
    },
    dispatchEvent({ detail }) {
      const name = names.get(detail.id);
      if (name) result[name] = { ...result[name], ...detail };
    },
  };
  const { QuickJSSandbox } = await import('pdfjs-dist/legacy/build/pdf.sandbox.mjs');
  globalThis.window = window;
  const sandbox = await QuickJSSandbox().finally(() => delete globalThis.window);
  sandbox.create({ objects, calculationOrder, appInfo: { platform: 'linux', language: 'en' }, docInfo: {} });
  for (const [name, value] of Object.entries(typed)) {
    const { id } = objects[name].find(({ type }) => type);
    sandbox.dispatchEvent({
      id,
      name: 'Keystroke',
      value,
      willCommit: true,
      commitKey: 1,
      selStart: 0,
      selEnd: 0,
    });
  }
  sandbox.nukeSandbox();
  return result;
}
