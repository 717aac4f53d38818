import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { setImmediate as tick } from 'node:timers/promises';
import { Composer, text } from 'quoin';
import { describe, expect, test } from 'vitest';
import { failure, linesOn, numbered, ruled } from './support/pages.js';
import { scratchDir } from './support/tools.js';

const date = new Date(0);
const footer = ({ page, pages }) => `${page} of ${pages}`;

/** A source that counts what is read from it, and notes when it is closed. */
function source(count, { failAt = -1, async = true } = {}) {
  const state = { read: 0, closed: false };
  function* values() {
    try {
      for (; state.read < count; state.read++) {
        if (state.read === failAt) throw new Error('the database went away');
        yield `row ${state.read} ${Math.imul(state.read, 2654435761).toString(36)}`;
      }
    } finally {
      state.closed = true;
    }
  }
  async function* later() {
    yield* values();
  }
  return { state, rows: async ? later() : values() };
}

describe('sources', () => {
  test('arrays, generators, async generators and Node streams give the same bytes', async () => {
    const values = numbered(700);
    const kinds = [
      () => values,
      () => values.values(),
      () => Readable.from(values),
      async function* () {
        yield* values;
      },
    ];
    const files = await Promise.all(
      kinds.map((make) =>
        ruled(50, { date, page: { footer } })
          .add(make())
          .table({ rows: make(), columns: [100] })
          .list(make(), { indent: 20 })
          .toBytes(),
      ),
    );
    for (const file of files) expect(Buffer.compare(file, files[0])).toBe(0);
  });

  test('iterables nest, and are read in order', async () => {
    async function* inner() {
      yield ['b', [text('c')]];
      yield null;
    }
    expect(
      linesOn(
        (
          await ruled()
            .add('a', [inner(), new Set(['d'])], 'e')
            .layout()
        )[0],
      ),
    ).toEqual(['a', 'b', 'c', 'd', 'e']);
  });

  test('an iterator that has been read is an error, not an empty table', async () => {
    const composer = ruled().table({ rows: source(3).rows });
    await composer.toBytes();
    expect(await failure(() => composer.toBytes())).toMatchObject({ code: 'stream-consumed' });
  });

  test.each([true, false])('pages leave as they are made (async: %s)', async (async) => {
    const { state, rows } = source(5000, { async });
    const ahead = [];
    await ruled(50, { page: { footer }, onProgress: ({ pages }) => ahead.push(state.read - pages * 49) })
      .table({ rows })
      .toBytes();
    expect(ahead).toHaveLength(103);
    expect(Math.max(...ahead)).toBeLessThan(400);
  });
});

describe('sinks', () => {
  test('a path, a Node stream, a web stream, toStream and toBytes agree', async () => {
    const composer = ruled(50, { date }).add(numbered(120));
    const path = join(scratchDir(), 'out.pdf');
    expect(await composer.write(path)).toEqual({ pages: 3, warnings: [] });
    const [node, web] = [[], []];
    await composer.write(new Writable({ write: (chunk, _, done) => done(void node.push(chunk)) }));
    await composer.write(new WritableStream({ write: (chunk) => void web.push(chunk) }));
    const streamed = Buffer.from(await new Response(composer.toStream()).arrayBuffer());
    for (const bytes of [
      Buffer.concat(node),
      Buffer.concat(web),
      streamed,
      Buffer.from(await composer.toBytes()),
    ])
      expect(bytes.equals(readFileSync(path))).toBe(true);
  });

  test('a stalled sink stops the reading, and cancelling closes the source', async () => {
    const { state, rows } = source(200_000);
    const stream = ruled(50, { page: { footer } }).table({ rows }).toStream();
    for (let [before, still] = [-1, 0]; still < 20; before = state.read) {
      await new Promise((resolve) => setTimeout(resolve, 5));
      still = state.read > 0 && state.read === before ? still + 1 : 0;
    }
    expect(state.read).toBeLessThan(50_000);
    await stream.cancel();
    while (!state.closed) await tick();
    expect(state.read).toBeLessThan(50_000);
  });

  test('a sink that fails rejects with the cause, and closes the source', async () => {
    const { state, rows } = source(200_000);
    const cause = new Error('disk full');
    const error = await failure(() =>
      ruled()
        .add(rows)
        .write(new Writable({ write: (_, __, done) => done(cause) })),
    );
    expect([error.code, error.cause, state.closed]).toEqual(['write-failed', cause, true]);
  });

  test('toStream passes an error on to its reader', async () => {
    const reader = new Composer().text('a', { style: 'none' }).toStream().getReader();
    expect(await failure(() => reader.read())).toMatchObject({ code: 'unknown-style' });
  });
});

describe('failure leaves an earlier file as it was', () => {
  async function attempt(compose) {
    const folder = scratchDir();
    const path = join(folder, 'out.pdf');
    writeFileSync(path, 'good');
    const error = await failure(() => compose().write(path));
    expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['out.pdf'], 'good']);
    return error;
  }

  test.each([true, false])('when the source throws (async: %s)', async (async) => {
    const error = await attempt(() => ruled().table({ rows: source(9000, { failAt: 8000, async }).rows }));
    expect(error).toMatchObject({
      code: 'source-failed',
      message: expect.stringContaining('the database went away'),
      cause: { message: 'the database went away' },
    });
  });

  test('when a row is bad, and the source is closed', async () => {
    const { state, rows } = source(9000);
    await attempt(() =>
      ruled().table({ rows, columns: [{ value: (row, index) => (index === 500 ? {} : row) }] }),
    );
    expect([state.closed, state.read < 1000]).toEqual([true, true]);
  });

  test('when the signal fires, and the source is closed', async () => {
    const { state, rows } = source(1e9);
    const controller = new AbortController();
    const error = await attempt(() =>
      ruled(50, {
        signal: controller.signal,
        onProgress: ({ pages }) => pages === 5 && controller.abort('enough'),
      }).add(rows),
    );
    expect([error.code, error.cause]).toEqual(['aborted', 'enough']);
    while (!state.closed) await tick();
    expect(state.read).toBeLessThan(1000);
  });

  test('when the signal fires while the source hangs', async () => {
    const controller = new AbortController();
    async function* hanging() {
      yield 'a';
      controller.abort();
      await new Promise(() => {});
    }
    expect(await attempt(() => ruled(50, { signal: controller.signal }).add(hanging()))).toMatchObject({
      code: 'aborted',
    });
  });

  test('when a font is missing or corrupt', async () => {
    expect((await attempt(() => new Composer({ fonts: { Body: 'nowhere.ttf' } }))).message).toContain(
      'nowhere.ttf',
    );
    expect(
      await attempt(() => new Composer({ fonts: { Body: new Uint8Array(99) } }).text('a', { font: 'Body' })),
    ).toMatchObject({ code: 'bad-font' });
  });
});
