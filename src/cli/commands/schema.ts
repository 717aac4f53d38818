import { templateSchema } from '../../dsl/template/schema.js';
import { defineCommand } from '../command.js';
import { printJson } from '../listing.js';

export const command = defineCommand({
  operands: [],
  description: 'Prints the JSON Schema of templates, with which an editor completes and checks them.',
  flags: {},
  examples: ['quoin schema > quoin.schema.json'],
  async run() {
    printJson(templateSchema());
  },
});
