// The inflater alone. A bundler keeps one module whole, so taking it from 'pako' would put it beside the deflater.
declare module 'pako/browser/inflate' {
  export { Inflate } from 'pako';
}
