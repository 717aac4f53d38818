/** The bits of an annotation's `F` (ISO 32000-2, table 167). */
export const AnnotationFlag = { hidden: 2, print: 4, noView: 0x20 } as const;
