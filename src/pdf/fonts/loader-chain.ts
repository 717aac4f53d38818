import { messageOf, QuoinError, quote } from '../base/errors.js';
import { Lazy } from '../base/pending.js';
import type { Family } from './family.js';
import type { FontQuery } from './font.js';
import type { FontLoader, FontLoaderResult, FontVariant, SystemFontOptions } from './loader.js';
import { toFamily } from './register.js';

/** The loaders of one document, with their answers so far. Its lookups may signal `Pending`. */
export class LoaderChain {
  readonly #loaders: readonly FontLoader[];
  readonly #answers = new Map<string, Lazy<Family | undefined>>();
  readonly #names = new Lazy(async () => {
    const lists = await Promise.all(this.#loaders.map((loader) => ask('its list', () => loader.list?.())));
    return lists.flatMap((names) => [...(names ?? [])]);
  });

  constructor(loaders: readonly FontLoader[]) {
    this.#loaders = loaders;
  }

  /** What the first loader to answer gives. If all pass, they are asked for the regular face, to make do with. */
  family(name: string, query: FontQuery): Family | undefined {
    const find = (variant: FontVariant): Family | undefined => this.#first('load', name, variant, name);
    const variant = variantOf(query);
    return find(variant) ?? find({ ...variant, weight: 400, bold: false, italic: false, stretch: 100 });
  }

  fallback(cluster: string, query: FontQuery): Family | undefined {
    return this.#first('fallback', cluster, variantOf(query), 'fallback');
  }

  names(): readonly string[] {
    return this.#loaders.length > 0 ? this.#names.get() : [];
  }

  #first(
    method: 'load' | 'fallback',
    subject: string,
    variant: FontVariant,
    family: string,
  ): Family | undefined {
    if (!this.#loaders.some((loader) => loader[method])) return undefined;
    const key = JSON.stringify([method, subject, variant]);
    const answer =
      this.#answers.get(key) ??
      new Lazy(async () => {
        for (const loader of this.#loaders) {
          const found: FontLoaderResult = await ask(quote(subject), () => loader[method]?.(subject, variant));
          if (found) return toFamily(family, found);
        }
        return undefined;
      });
    this.#answers.set(key, answer);
    return answer.get();
  }
}

/** The `fontLoaders` option, checked. */
export function toLoaders(given: unknown): FontLoader[] {
  const loaders = (Array.isArray(given) ? given : [undefined]).map((one) =>
    typeof one === 'function' ? { load: one } : one,
  );
  if (loaders.every((loader) => typeof loader?.load === 'function')) return loaders;
  const hint = 'List functions of a name and a variant, or objects with such a "load" method.';
  throw new QuoinError('bad-value', `"fontLoaders" cannot be ${quote(given)}.`, hint);
}

/** The loader of the system's fonts. Its code is loaded when it is first asked. */
export function systemLoader(options: SystemFontOptions): FontLoader {
  const loader = new Lazy(async () => (await import('./system/search.js')).searchLoader(options));
  return {
    load: async (name, variant) => (await loader.load()).load(name, variant),
    list: async () => (await loader.load()).list(),
    fallback: async (text, variant) => (await loader.load()).fallback(text, variant),
  };
}

function variantOf({ weight, italic, stretch = 100, lang }: FontQuery): FontVariant {
  return { weight, bold: weight >= 600, italic, stretch, lang };
}

async function ask<T>(subject: string, call: () => T | Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (cause) {
    if (cause instanceof QuoinError) throw cause;
    const message = `A font loader failed when it was asked for ${subject}: ${messageOf(cause)}`;
    throw new QuoinError('font-loader-failed', message, 'A loader that has no such font returns undefined.', {
      cause,
    });
  }
}
