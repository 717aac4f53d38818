declare module 'hyphen/patterns/*' {
  const patterns: unknown;
  export default patterns;
}
