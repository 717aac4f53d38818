export type { DataOptions, DataRecord } from './dsl/data/options.js';
export { type DataInput, readData, readRecords } from './dsl/data/read.js';
export type { TemplateLoader } from './dsl/template/files.js';
export { templateSchema } from './dsl/template/schema.js';
export { loadTemplate, parseTemplate, type Template, type TemplateOptions } from './dsl/template/template.js';
