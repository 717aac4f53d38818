// All that `PdfDocument` needs at run time. The facade loads this module when a document is first opened, so
// that a program which only composes pays nothing for it. Export here what a new member of the facade needs.

export { PdfAttachments } from '../attachments/attachments.js';
export { Resources } from '../canvas/resources.js';
export { PdfFonts } from '../font-reading/fonts.js';
export { FontLibrary } from '../fonts/library.js';
export { PdfForm } from '../forms/form.js';
export { PdfLayers } from '../layers/layers.js';
export { setEncryption } from '../security/change.js';
export { MetadataEditor } from './metadata.js';
export { blankFile, openFile } from './open.js';
export { PdfPages } from './pages.js';
export { saveToBytes, saveToTarget } from './save.js';
export { readNames, writeNames } from './trees.js';
