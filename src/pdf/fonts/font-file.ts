import { platform } from '#platform';
import { BoundedCache } from '../base/bounded-cache.js';
import { toLatin1 } from '../base/bytes.js';
import { QuoinError } from '../base/errors.js';
import { Lazy } from '../base/pending.js';
import { describeSource, isFileSource, readSource, type Source } from '../base/source.js';
import { cannotLoad } from './embedding/faults.js';
import type { Font } from './font.js';
import type { OpenOptions } from './formats/open.js';

type SharedFonts = BoundedCache<string, Lazy<Font>>;

const CACHED_FACES = 16;
/** Fonts from files and data URLs. A file that changes gets a new key. */
const byAddress: SharedFonts = new BoundedCache(CACHED_FACES);
/** Fonts from bytes, for as long as the user holds the bytes. */
const byObject = new WeakMap<object, SharedFonts>();

/** A face that the user registered. It is parsed once for all the documents that name it alike. */
export class FontFile {
  readonly #source: Source;
  readonly #label: string;
  readonly #options: OpenOptions;
  readonly #shared = new Lazy(() => this.#find());

  /** `family` and `place` say where it was registered, if it was. */
  constructor(source: Source, family: string | undefined, place: string, options: OpenOptions) {
    this.#options = options;
    this.#source = source;
    this.#label =
      family === undefined
        ? `The font in ${describeSource(source)}`
        : `The font "${family}" (${place}, from ${describeSource(source)})`;
  }

  /** Fails if there is no such file. After this, a face that another document loaded is there at once. */
  async check(): Promise<void> {
    await this.#shared.load();
  }

  /** May signal `Pending`. */
  get(): Font {
    return this.#shared.get().get();
  }

  async #find(): Promise<Lazy<Font>> {
    const source = this.#source;
    if (isFileSource(source)) {
      const version = await platform.fileVersion(source).catch((error: unknown) => this.#fail(error));
      return this.#share(byAddress, version);
    }
    if (typeof source === 'string' || source instanceof URL) {
      // There is no telling a data URL from a bad address but by reading it.
      const font = this.#share(byAddress, `${source}`);
      await font.load();
      return font;
    }
    const fonts = byObject.get(source) ?? new BoundedCache(CACHED_FACES);
    byObject.set(source, fonts);
    return this.#share(fonts, '');
  }

  #share(fonts: SharedFonts, identity: string): Lazy<Font> {
    const key = `${this.#label} ${JSON.stringify(this.#options)} ${identity}`;
    const load = async (): Promise<Font> => {
      try {
        const bytes = await readSource(this.#source).catch((error: unknown) => this.#fail(error));
        // The user's own bytes are copied, because the user may write to them or transfer them.
        const own = isFileSource(this.#source) ? bytes : bytes.slice();
        return await (await import('./formats/open.js')).openFont(own, this.#label, this.#options, () =>
          afmBeside(this.#source),
        );
      } catch (error) {
        // The cause may pass, so the next document tries again.
        fonts.delete(key);
        throw error;
      }
    };
    return fonts.get(key, () => new Lazy(load));
  }

  #fail(cause: unknown): never {
    throw cause instanceof QuoinError ? cannotLoad(this.#label, cause) : cause;
  }
}

/** PostScript fonts keep their kerning in a file of the same name. Without one, they are not kerned. */
async function afmBeside(source: Source): Promise<string | undefined> {
  if (!isFileSource(source)) return undefined;
  const [, stem, extension = ''] = /^(.*?)(\.\w+)?$/s.exec(`${source}`) ?? [];
  const address = stem + (/[A-Z]/.test(extension) ? '.AFM' : '.afm');
  return readSource(source instanceof URL ? new URL(address) : address).then(toLatin1, () => undefined);
}
