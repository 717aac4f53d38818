import type { ComposerOptions } from 'quoin';

const file = (name: string, family: string, weight: string): URL =>
  new URL(`../../node_modules/@expo-google-fonts/${name}/${weight}/${family}_${weight}.ttf`, import.meta.url);

const noto = (name: string, family: string): { regular: URL; bold: URL } => ({
  regular: file(name, family, '400Regular'),
  bold: file(name, family, '700Bold'),
});

const fonts = {
  Arabic: noto('noto-naskh-arabic', 'NotoNaskhArabic'),
  Hebrew: noto('noto-sans-hebrew', 'NotoSansHebrew'),
  Devanagari: noto('noto-sans-devanagari', 'NotoSansDevanagari'),
  Thai: noto('noto-sans-thai', 'NotoSansThai'),
  Japanese: file('sawarabi-gothic', 'SawarabiGothic', '400Regular'),
};

/** Fonts for the scripts that the default family lacks. A file is read only if the text needs it. */
export const WORLD_FONTS = { fonts, fallbackFonts: Object.keys(fonts) } satisfies ComposerOptions;
