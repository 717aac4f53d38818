import { platform } from '#platform';
import { BoundedCache } from '../../pdf/base/bounded-cache.js';
import { messageOf, QuoinError, quote } from '../../pdf/base/errors.js';
import { hashBytes } from '../../pdf/base/hash.js';
import { readSource, type Source } from '../../pdf/base/source.js';
import { type Place, placed } from '../data/place.js';

/**
 * Supplies a file that a template names: a path from the template's own, or a URL. `undefined` leaves a path
 * to the file system and refuses a URL. The data can choose a URL, so check it before you fetch it.
 */
export type TemplateLoader = (address: string) => Loaded | Promise<Loaded>;
type Loaded = Uint8Array | ArrayBuffer | Blob | string | undefined;

const URL_START = /^[a-z][a-z\d+.-]+:\/\//i;
const ABSOLUTE = /^([a-z][a-z\d+.-]+:\/\/[^/]*\/?|\/\/|\/|[a-z]:\/)/i;
const MOST_REMEMBERED = 1000;

/** With forward slashes, and without the `.` and `..` that cancel. */
function normalize(address: string): string {
  const path = address.replaceAll('\\', '/');
  const start = ABSOLUTE.exec(path)?.[0] ?? '';
  const kept: string[] = [];
  for (const part of path.slice(start.length).split('/')) {
    if (part === '..' && kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (part !== '' && part !== '.' && !(part === '..' && start)) kept.push(part);
  }
  return start + kept.join('/');
}

export function folderOf(file: string): string {
  return normalize(`${file}/..`);
}

function isInside(address: string, root: string): boolean {
  const [path, folder] = [normalize(address), normalize(root).replace(/([^/])$/, '$1/')];
  const rest = path.slice(folder.length);
  return path.startsWith(folder) && !ABSOLUTE.test(rest) && !/^\.\.(\/|$)/.test(rest);
}

/** As much of a `File` as a source needs, with no size until it is read. Its name has no folder, since an attachment's name goes into the PDF. */
class LateFile {
  readonly name: string;
  readonly [Symbol.toStringTag] = 'File';

  constructor(
    address: string,
    readonly arrayBuffer: () => Promise<Uint8Array>,
  ) {
    this.name = address.slice(address.lastIndexOf('/') + 1);
  }
}

interface FileOptions {
  /** The folders that may be read. */
  readonly roots: readonly string[];
  readonly loader?: TemplateLoader;
  /** The folder of a template that is not a file. Only the loader can supply what is in it. */
  readonly virtualRoot?: string;
}

/** The one way in which a template reads anything: includes, data, fonts, images and attachments. */
export class Files {
  readonly #read = new Set<string>();
  readonly #fixed = new Map<string, Promise<Uint8Array>>();
  readonly #handles = new BoundedCache<string, Source>(MOST_REMEMBERED);
  #realRoots: Promise<string[]> | undefined;

  constructor(private readonly options: FileOptions) {}

  /** The real paths of the files read so far. */
  get paths(): string[] {
    return [...this.#read];
  }

  /** What a name means in the file at `place`. */
  address(name: string, place: Place): string {
    if (URL_START.test(name)) return name;
    return normalize(
      ABSOLUTE.test(name.replaceAll('\\', '/')) ? name : `${folderOf(place.file) || '.'}/${name}`,
    );
  }

  /** The template itself, which the caller names and so may be anywhere. */
  async main(address: string): Promise<Uint8Array> {
    const loaded = await this.#ask(address);
    if (loaded) return loaded;
    const bytes = await readSource(address);
    this.#read.add(await platform.realPath(address));
    return bytes;
  }

  /** Reads a file that the template names whatever the data. It is read once, and counts towards the version. */
  fixed(name: string, place: Place): Promise<Uint8Array> {
    const address = this.address(name, place);
    const bytes = this.#fixed.get(address) ?? this.read(name, place);
    // The failure is reported by whoever waits for it, which may be later.
    bytes.catch(() => {});
    this.#fixed.set(address, bytes);
    return bytes;
  }

  /** Waits for the fixed files, and gives a digest of them and of the template. */
  async version(template: Uint8Array): Promise<string> {
    const hashes = [hashBytes(template)];
    for (const bytes of this.#fixed.values()) hashes.push(hashBytes(await bytes));
    return hashBytes(new TextEncoder().encode(hashes.join()));
  }

  /** A source for a builder, read when layout needs it. One name gives one object, by which fonts are cached. */
  source(name: string, place: Place): Source {
    if (/^data:/i.test(name)) return name;
    const address = this.address(name, place);
    const read = async (): Promise<Uint8Array> => this.#fixed.get(address) ?? this.read(name, place);
    return this.#handles.get(
      `${place.line} ${address}`,
      () => new LateFile(address, read) as unknown as Blob,
    );
  }

  async read(name: string, place: Place): Promise<Uint8Array> {
    try {
      const address = this.address(name, place);
      const { roots, virtualRoot = [] } = this.options;
      const isUrl = URL_START.test(name) && !/^file:/i.test(name);
      const offered = isUrl || roots.concat(virtualRoot).some((root) => isInside(address, root));
      return (offered ? await this.#ask(address) : undefined) ?? (await this.#fromDisk(name, address));
    } catch (error) {
      throw placed(error, place);
    }
  }

  async #ask(address: string): Promise<Uint8Array | undefined> {
    try {
      const loaded = await this.options.loader?.(address);
      if (loaded === undefined) return undefined;
      return typeof loaded === 'string' ? new TextEncoder().encode(loaded) : await readSource(loaded);
    } catch (cause) {
      throw new QuoinError(
        'file-unreadable',
        `The loader failed on ${quote(address)}: ${messageOf(cause)}`,
        "The loader's error is the `cause` of this one.",
        { cause },
      );
    }
  }

  async #fromDisk(name: string, address: string): Promise<Uint8Array> {
    if (URL_START.test(address) && !/^file:/i.test(address)) {
      const hint = 'Save the file beside the template, or give loadTemplate a `loader` that supplies it.';
      throw new QuoinError(
        'remote-source',
        `${quote(name)} is not read, because a template makes no network requests.`,
        hint,
      );
    }
    this.#realRoots ??= Promise.all(this.options.roots.map((root) => platform.realPath(root || '.')));
    const roots = await this.#realRoots;
    // On Windows, merely resolving //host/share would reach out to the host.
    const shared =
      /^(\/\/|file:\/\/[^/])/i.test(address) && !this.options.roots.some((root) => isInside(address, root));
    const real = shared ? undefined : await platform.realPath(address);
    if (real === undefined || !roots.some((root) => isInside(real, root))) {
      const hint =
        'Move the file beside the template, or allow its folder with --root (the `roots` option). A link counts as the file that it leads to.';
      throw new QuoinError(
        'outside-root',
        `${quote(name)} is outside the folders that this template may read.`,
        hint,
      );
    }
    if (this.#read.size < MOST_REMEMBERED) this.#read.add(real);
    return platform.readFile(real);
  }
}
