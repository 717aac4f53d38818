/** What is left of a name once letter case, spaces, hyphens and underscores are set aside. */
export function foldName(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

/** The own key that `name` stands for: itself, or else the first that folds to the same. */
export function findKey(object: object, name: string): string | undefined {
  if (Object.hasOwn(object, name)) return name;
  const folded = foldName(name);
  return Object.keys(object).find((key) => foldName(key) === folded);
}

export function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? '';
}
