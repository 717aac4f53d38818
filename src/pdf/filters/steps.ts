import { QuoinError } from '../base/errors.js';
import { PdfDict, PdfName, type PdfObject, pdfName } from '../objects/objects.js';

/** One filter of a stream. A chain lists them in the order of decoding, as `Filter` does. */
export interface FilterStep {
  /** Such as `'FlateDecode'`. */
  readonly name: string;
  /** Its entry in `DecodeParms`. */
  readonly parameters?: PdfDict;
}

/** The chain that a stream's dictionary describes. Its entries must be direct objects. */
export function filtersOf(dict: PdfDict): FilterStep[] {
  const allParameters = asList(dict.get('DecodeParms'));
  return asList(dict.get('Filter')).map((name, index) => {
    const parameters = allParameters[index] ?? undefined;
    if (name instanceof PdfName && (parameters === undefined || parameters instanceof PdfDict))
      return { name: name.value, parameters };
    throw new QuoinError(
      'bad-filter',
      `Filter ${index + 1} of a stream is not a name with an optional dictionary.`,
      'Filter holds names, and DecodeParms holds dictionaries or null.',
    );
  });
}

/** Records in `dict` that `steps` were applied on top of the filters that it has. */
export function prependFilters(dict: PdfDict, steps: readonly FilterStep[]): void {
  if (steps.length === 0) return;
  const chain = [...steps, ...filtersOf(dict)];
  const names = chain.map(({ name }) => pdfName(name));
  const parameters = chain.map((step) => step.parameters ?? null);
  dict.set('Filter', chain.length === 1 ? names[0] : names);
  if (parameters.some(Boolean)) dict.set('DecodeParms', chain.length === 1 ? parameters[0] : parameters);
}

function asList(value: PdfObject | undefined): PdfObject[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}
