const TABLES = new Map<string, () => Promise<{ characters: string }>>([
  ['CNS1', () => import('../fonts/generated/adobe-cns1.js')],
  ['GB1', () => import('../fonts/generated/adobe-gb1.js')],
  ['Japan1', () => import('../fonts/generated/adobe-japan1.js')],
  ['Korea1', () => import('../fonts/generated/adobe-korea1.js')],
]);

/** One of Adobe's character collections, in which a CID means the same in every font (ISO 32000-2, 9.7.3). */
interface Collection {
  textOf(cid: number): string | undefined;
  /** The first CID for a character, which is its plain form. */
  cidOf(text: string): number | undefined;
}

export async function loadCollection(ordering: string | undefined): Promise<Collection | undefined> {
  const table = await TABLES.get(ordering ?? '')?.();
  if (!table) return undefined;
  const texts = Array.from(table.characters, (char) => (char === '\ufffd' ? undefined : char));
  const cids = new Map(texts.map((text, cid) => [text, cid] as const).reverse());
  return { textOf: (cid) => texts[cid], cidOf: (text) => cids.get(text) };
}
