import { DOCUMENT } from './document.js';
import { SchemaWriter } from './schema-writer.js';

/** The JSON Schema of a template, for editors. It is made from the tables that check a template when it loads. */
export function templateSchema(): Record<string, unknown> {
  const writer = new SchemaWriter();
  const properties = DOCUMENT.properties(writer);
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Quoin template',
    type: 'object',
    required: ['quoin', 'content'],
    properties,
    additionalProperties: false,
    $defs: writer.definitions,
  };
}
