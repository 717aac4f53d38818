import { QuoinError } from '../base/errors.js';
import type { XmpSchema } from '../writer/metadata.js';
import type { Standard } from './standard.js';

/** What a set of standards asks for, taken together. */
export interface Profile {
  /** Such as "PDF/A-3a and PDF/UA-1". */
  readonly name: string;
  readonly archive: { readonly part: number; readonly level: string } | undefined;
  /** The part of PDF/UA. */
  readonly access: number | undefined;
  readonly version: '1.7' | '2.0';
  readonly tagged: boolean;
}

/** The years of the editions that PDF 2.0 files must name. */
const REVISIONS = { archive: '2020', access: '2024' };

export function profileOf(asked: readonly Standard[]): Profile {
  const standards = [...new Set(asked)];
  const name = standards
    .map((standard) => standard.replace(/^[^-]+/, (family) => family.toUpperCase()))
    .join(' and ');
  const [archives, accesses] = ['pdf/a-', 'pdf/ua-'].map((family) =>
    standards
      .filter((standard) => standard.startsWith(family))
      .map((standard) => standard.slice(family.length)),
  );
  const archive =
    archives.length > 0 ? { part: Number(archives[0][0]), level: archives[0].slice(1) } : undefined;
  const access = accesses.length > 0 ? Number(accesses[0]) : undefined;
  const modern = archive?.part === 4 || access === 2;
  if (
    archives.length > 1 ||
    accesses.length > 1 ||
    (archive && access && (archive.part === 4) !== (access === 2))
  ) {
    const hint = 'Take at most one PDF/A and one PDF/UA: A-2 or A-3 go with UA-1, and A-4 or A-4f with UA-2.';
    throw new QuoinError('bad-standard', `No file can conform to ${name} at once.`, hint);
  }
  return {
    name,
    archive,
    access,
    version: modern ? '2.0' : '1.7',
    tagged: access !== undefined || archive?.level === 'a',
  };
}

/** The XMP properties by which a file claims the standards. */
export function claims({ archive, access }: Profile): XmpSchema[] {
  const schemas: XmpSchema[] = [];
  const property = (
    name: string,
    value: string | number,
    description: string,
  ): XmpSchema['properties'][number] => ({
    name,
    value: String(value),
    type: name === 'conformance' ? 'Text' : 'Integer',
    description,
  });
  if (archive) {
    const properties = [property('part', archive.part, 'Part of ISO 19005')];
    if (archive.level)
      properties.push(property('conformance', archive.level.toUpperCase(), 'Conformance level'));
    if (archive.part === 4) properties.push(property('rev', REVISIONS.archive, 'Year of the edition'));
    schemas.push({ uri: 'http://www.aiim.org/pdfa/ns/id/', prefix: 'pdfaid', properties });
  }
  if (access) {
    const properties = [property('part', access, 'Part of ISO 14289')];
    if (access === 2) properties.push(property('rev', REVISIONS.access, 'Year of the edition'));
    schemas.push({
      name: 'PDF/UA identification',
      uri: 'http://www.aiim.org/pdfua/ns/id/',
      prefix: 'pdfuaid',
      properties,
    });
  }
  return schemas;
}
