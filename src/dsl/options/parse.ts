export * from '../../pdf/options/parse.js';
